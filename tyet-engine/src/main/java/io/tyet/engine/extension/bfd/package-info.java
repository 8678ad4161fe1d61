/** Asks for a BFD session with each neighbour, and lets the sessions decide about adjacencies. */
@NullMarked
package io.tyet.engine.extension.bfd;

import org.jspecify.annotations.NullMarked;
