/** Runs BFD over UDP sockets, on a thread of its own. */
@NullMarked
package io.tyet.linux.bfd;

import org.jspecify.annotations.NullMarked;
