package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.tlv.MultiTopology;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A routing topology, by its RFC 5120 ID. */
public record Topology(int id) implements Comparable<Topology> {
  public static final Topology STANDARD = new Topology(0);
  public static final Topology IPV6_UNICAST = new Topology(2);

  public Topology {
    Checks.that(List.of(), id >= 0 && id <= 4095, "a topology's ID is from 0 to 4095");
  }

  /** Reads an ID, or the name of a reserved one. */
  public static Topology parse(String text) {
    int reserved =
        MultiTopology.NAMES.indexOf(
            text.toLowerCase(Locale.ROOT).replace("ipv4-unicast", "standard"));
    if (reserved < 0 && !text.matches("\\d{1,5}")) {
      throw new IllegalArgumentException(
          "a topology is a number or one of " + String.join(", ", MultiTopology.NAMES));
    }
    return new Topology(reserved >= 0 ? reserved : Integer.parseInt(text));
  }

  /** The families that the topology is reserved for, or both. */
  public Set<Family> families() {
    String name = toString();
    return name.startsWith("ipv4")
        ? Set.of(Family.IPV4)
        : name.startsWith("ipv6") ? Set.of(Family.IPV6) : Set.of(Family.values());
  }

  @Override
  public int compareTo(Topology other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public String toString() {
    return MultiTopology.name(id);
  }
}
