package io.tyet.app.map;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a simulation knows of its network beyond the LSPs, and the changes that it takes. */
public interface Model {
  /** A router of the file. Its position is a longitude and a latitude, or nothing. */
  record Router(
      String name,
      SystemId system,
      boolean running,
      List<AreaAddress> areas,
      Levels levels,
      List<Double> position) {}

  /** A cable or a LAN, by its place in the file. */
  record Wire(int number, boolean lan, List<End> ends) {
    boolean joins(Collection<SystemId> systems) {
      return systems.stream()
          .allMatch(system -> ends.stream().anyMatch(end -> end.system.equals(system)));
    }
  }

  /** A router's interface, with the traffic that it sends and, on a LAN, receives. */
  record End(SystemId system, String interfaceName, boolean up, List<Traffic> traffic) {}

  /** The percentage is null where the link has no bandwidth. */
  record Traffic(String sentence, String rate, @Nullable Double percent) {}

  /** What a click can do. */
  enum Verb {
    FAIL,
    RESTORE,
    DRAIN,
    UNDRAIN,
    METRIC
  }

  /**
   * A change to a router, to a cable, or to one router's link to a LAN.
   *
   * @param wire its number, or null for the whole router
   * @param metric the new one, for {@link Verb#METRIC}
   */
  record Change(Verb verb, SystemId router, @Nullable Integer wire, int metric) {}

  List<Router> routers();

  List<Wire> wires();

  /**
   * Returns once the network has converged. A change that names nothing in it is an {@link
   * IllegalArgumentException}.
   */
  void apply(Change change) throws IOException;
}
