package io.tyet.engine.adjacency;

/** Judges whether packets pass to a neighbour, which its hellos cannot show. */
@FunctionalInterface
public interface PathCheck {
  /** Is asked at each of the neighbour's hellos, and by {@link Circuit#review}. */
  Clearance judge(Circuit circuit, Adjacency adjacency);
}
