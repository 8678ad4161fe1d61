/** The {@code tyet} command. */
@NullMarked
package io.tyet.app;

import org.jspecify.annotations.NullMarked;
