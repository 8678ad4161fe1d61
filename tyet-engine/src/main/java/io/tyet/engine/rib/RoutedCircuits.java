package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.wire.Level;
import java.util.List;

/** The circuits on which an ITID floods. */
public record RoutedCircuits(List<Circuit> all, int itid) {
  /** Those that a level's routes may use: a DIS without the ITID has no pseudonode in it. */
  public List<Circuit> at(Level level) {
    return all.stream().filter(circuit -> circuit.disWithout(level, itid) == null).toList();
  }
}
