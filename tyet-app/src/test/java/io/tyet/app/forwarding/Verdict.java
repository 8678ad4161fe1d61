package io.tyet.app.forwarding;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What became of the packets from every router to every destination, in every plane. */
final class Verdict {
  private static final int[] TYPES_OF_SERVICE = {0, 0x10, 0x04};

  final List<String> faults = new ArrayList<>();

  IpAddress firstFaulty;

  /** How many packets had to arrive, and how many failures a reported problem accounts for. */
  int promised;

  int excused;

  Verdict(DrawnNetwork network, Routers routers) {
    for (Plane plane : Plane.of(network.running())) {
      Map<Site, Plane.Part> parts = new LinkedHashMap<>();
      network.sites.forEach(site -> parts.compute(site, (_, _) -> plane.part(site)));
      Excuses excuses = new Excuses(routers, plane, parts, network.running());
      Promise promise = new Promise(plane, parts, excuses);
      boolean hasTos =
          plane.family() == Family.IPV4
              && parts.values().stream().anyMatch(part -> !part.config().tosKinds().isEmpty());
      for (IpAddress destination : network.destinations()) {
        for (int i = 0;
            destination.family() == plane.family() && i < (hasTos ? TYPES_OF_SERVICE.length : 1);
            i++) {
          Walk walk = new Walk(routers, parts, destination, TYPES_OF_SERVICE[i]);
          for (Site source : parts.keySet()) {
            boolean due = promise.holds(source, destination);
            promised += due ? 1 : 0;
            for (Walk.Trip trip : walk.from(source)) {
              if (trip.fate() == Walk.Fate.LOOPED || (due && trip.fate() == Walk.Fate.LOST)) {
                if (excuses.covers(trip, destination)) {
                  excused++;
                } else {
                  firstFaulty = faults.isEmpty() ? destination : firstFaulty;
                  faults.add(
                      "%s: to %s, TOS %d, by %s, in %s"
                          .formatted(
                              trip.fate(), destination, TYPES_OF_SERVICE[i], trip.path(), plane));
                }
              }
            }
          }
        }
      }
    }
  }

  /** The first few faults, with what the routers report and how they are set up. */
  String describe(DrawnNetwork network, Routers routers) {
    return faults.size()
        + " faults\n"
        + faults.stream().limit(3).collect(Collectors.joining("\n"))
        + network.running().stream()
            .flatMap(site ->
                Stream.of(0, 9)
                    .flatMap(iid -> routers.problems(site, iid).stream())
                    .filter(problem ->
                        !problem.kind().name().matches("MULTI_PART.*|AREA_MISMATCH|LEVEL_MISMATCH"))
                    .map(problem -> "\n" + site + " reports " + problem))
            .collect(Collectors.joining())
        + network;
  }
}
