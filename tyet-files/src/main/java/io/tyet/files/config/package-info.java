/** The configuration file. */
@NullMarked
package io.tyet.files.config;

import org.jspecify.annotations.NullMarked;
