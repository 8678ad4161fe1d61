/** Reads and writes capture files. */
@NullMarked
package io.tyet.files.capture;

import org.jspecify.annotations.NullMarked;
