package io.tyet.engine.config;

/** A routing topology, by its RFC 5120 ID. */
public record Topology(int id) implements Comparable<Topology> {
  public static final Topology STANDARD = new Topology(0);

  public Topology {
    Checks.range("topologies", id, 0, 4095);
  }

  @Override
  public int compareTo(Topology other) {
    return Integer.compare(id, other.id);
  }
}
