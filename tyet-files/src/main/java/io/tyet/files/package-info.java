/** Reads configuration files, topology files and captures. */
@NullMarked
package io.tyet.files;

import org.jspecify.annotations.NullMarked;
