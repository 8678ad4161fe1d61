/** The configuration file. */
@NullMarked
package io.tyet.app.config;

import org.jspecify.annotations.NullMarked;
