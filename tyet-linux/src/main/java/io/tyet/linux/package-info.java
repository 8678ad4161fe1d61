/** A router on the machine's real interfaces and routing tables. */
@NullMarked
package io.tyet.linux;

import org.jspecify.annotations.NullMarked;
