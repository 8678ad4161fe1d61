/** Network interfaces: their state, and the frames on them. */
@NullMarked
package io.tyet.linux.link;

import org.jspecify.annotations.NullMarked;
