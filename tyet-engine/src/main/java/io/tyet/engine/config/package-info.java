/** A router's settings, checked when they are made. */
@NullMarked
package io.tyet.engine.config;

import org.jspecify.annotations.NullMarked;
