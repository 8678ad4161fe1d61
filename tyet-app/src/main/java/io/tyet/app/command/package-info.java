/** The subcommands of {@code tyet}, and the options that they share. */
@NullMarked
package io.tyet.app.command;

import org.jspecify.annotations.NullMarked;
