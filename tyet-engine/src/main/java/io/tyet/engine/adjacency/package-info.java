/** Circuits, hellos, adjacencies and the election of a LAN's designated router. */
@NullMarked
package io.tyet.engine.adjacency;

import org.jspecify.annotations.NullMarked;
