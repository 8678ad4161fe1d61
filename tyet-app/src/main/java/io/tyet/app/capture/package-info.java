/** Reads and writes capture files. */
@NullMarked
package io.tyet.app.capture;

import org.jspecify.annotations.NullMarked;
