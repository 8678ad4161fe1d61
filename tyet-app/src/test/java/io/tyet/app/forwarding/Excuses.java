package io.tyet.app.forwarding;

import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Levels;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the routers report that accounts for a loss in one plane. No other problem excuses any. */
final class Excuses {
  /** These keep a wire out of use. Packets must still arrive if there is another way. */
  private static final Set<Problem.Kind> UNUSED_WIRE =
      EnumSet.of(
          Problem.Kind.CIRCUIT_TYPE_MISMATCH,
          Problem.Kind.MTU_TOO_SMALL,
          Problem.Kind.AUTOCONF_MISMATCH,
          Problem.Kind.ONE_WAY_LINK,
          Problem.Kind.REPLAY,
          Problem.Kind.BFD_DOWN,
          Problem.Kind.TOPOLOGY_MISMATCH);

  /** These may harm any packet that comes to the router. */
  private static final Set<Problem.Kind> HAZARD =
      EnumSet.of(
          Problem.Kind.PROTOCOL_MISMATCH,
          Problem.Kind.METRIC_STYLE_MISMATCH,
          Problem.Kind.LINK_NOT_ADVERTISED,
          Problem.Kind.PARTIAL_LAN,
          Problem.Kind.PARTITION,
          Problem.Kind.PATH_TOO_LONG,
          Problem.Kind.AUTHENTICATION_FAILED,
          Problem.Kind.DATABASE_FULL,
          Problem.Kind.LSP_TOO_LARGE);

  private static final Pattern TOPOLOGY = Pattern.compile(" in topology ([\\w-]+)");

  private static final Pattern SUMMARY = Pattern.compile("advertises the summary (\\S+/\\d+)");

  private final Set<IpPrefix> disputed = new HashSet<>();
  private final Set<Site> reporting = new HashSet<>();
  private final Set<Site> leakers = new HashSet<>();
  private final Set<Site> barring = new HashSet<>();
  private final Map<Site, Plane.Part> parts;
  private boolean misleadsFrr;
  private final Set<Site> unreliable = new HashSet<>();
  private final Set<Site.Wire> wires = new HashSet<>();

  Excuses(Routers routers, Plane plane, Map<Site, Plane.Part> parts, Collection<Site> sites) {
    this.parts = parts;
    Family other = plane.family() == Family.IPV4 ? Family.IPV6 : Family.IPV4;
    Set<String> topologies =
        parts.values().stream()
            .map(part -> part.plan().id().toString())
            .collect(Collectors.toSet());
    for (Site site : sites) {
      for (Problem problem : routers.problems(site, plane.iid())) {
        String message = problem.message();
        // A family that merely does not pass on a link is no hazard, unless others count on it
        // there.
        boolean hazard =
            HAZARD.contains(problem.kind())
                && (problem.kind() != Problem.Kind.PROTOCOL_MISMATCH
                    || message.contains("may loop")
                    || (topologies.size() > 1 && message.contains("topology ipv6-unicast")));
        if (problem.kind() == Problem.Kind.LEAK_MAY_LOOP) {
          leakers.add(site);
        }
        if (problem.kind() == Problem.Kind.BARRED_LINK_MAY_LOOP) {
          barring.add(site);
        }
        Matcher topology = TOPOLOGY.matcher(message);
        if ((!hazard && !UNUSED_WIRE.contains(problem.kind()))
            || (message.contains(other.toString()) && !message.contains(plane.family().toString()))
            || (topology.find() && !topologies.contains(topology.group(1)))) {
          continue;
        }
        if (message.contains("no two-way check")) {
          misleadsFrr = true;
          continue;
        }
        if (hazard) {
          reporting.add(site);
        }
        Matcher summary = SUMMARY.matcher(message);
        if (summary.find()) {
          disputed.add(IpPrefix.parse(summary.group(1)));
        }
        if (problem.interfaceName() != null) {
          Site.Wire wire = site.end(problem.interfaceName()).wire;
          wires.add(wire);
          // FRR reports nothing, so its neighbours speak for it.
          wire.ends.stream()
              .map(end -> end.site)
              .filter(each -> hazard && each.frr)
              .forEach(reporting::add);
        } else if (problem.kind() != Problem.Kind.PARTITION) {
          unreliable.add(site);
        }
      }
    }
  }

  /** Whether no packet is promised a way over a wire. */
  boolean covers(Site.Wire wire) {
    return wires.contains(wire);
  }

  /** Whether no packet is promised a way through a router. */
  boolean covers(Site site) {
    return unreliable.contains(site);
  }

  /**
   * Whether a router that a packet came to reports a hazard, or dropped it by a reported summary.
   */
  boolean covers(Walk.Trip trip, IpAddress destination) {
    return trip.path().stream()
            .anyMatch(site -> reporting.contains(site) || (site.frr && misleadsFrr))
        || (trip.fate() == Walk.Fate.LOOPED
            && trip.path().stream().anyMatch(leakers::contains)
            && trip.path().stream()
                .anyMatch(site -> site.frr && parts.get(site).config().levels() == Levels.BOTH))
        || (trip.fate() == Walk.Fate.LOOPED
            && trip.path().stream().anyMatch(barring::contains)
            && trip.path().stream().anyMatch(site -> site.frr))
        || (trip.fate() == Walk.Fate.LOST
            && parts.containsKey(trip.path().getLast())
            && parts.get(trip.path().getLast()).plan().policies().summaries().stream()
                .map(Summary::prefix)
                .anyMatch(prefix -> disputed.contains(prefix) && prefix.contains(destination)));
  }
}
