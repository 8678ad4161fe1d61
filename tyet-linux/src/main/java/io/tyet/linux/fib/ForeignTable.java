package io.tyet.linux.fib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The kernel routes that the configuration would advertise, one next hop at a time. The kernel
 * sends no notice when a next hop loses its carrier, so that is worked out here from the links.
 */
final class ForeignTable {
  /** More than 256 LSP fragments of an Ethernet's size can hold. */
  private static final int PREFIXES_FOR_1500_OCTETS = 50_000;

  private static final int HEAP_PER_PREFIX = 4_096;

  private final Map<IpPrefix, List<Way>> ways = new HashMap<>();
  private final Set<Integer> linksDown = new HashSet<>();
  private final Consumer<Change> listener;
  private List<RoutePolicies> policies = List.of();
  private Mark ours = Mark.of(KernelConfig.DEFAULT);
  private Set<Mark> ownMarks = Set.of();
  private int limit;
  private boolean overflowed;

  /** One next hop of a route, or the whole of one that discards or uses a nexthop object. */
  record Way(
      long table, Mark mark, boolean discards, int nexthopId, KernelRoute.@Nullable Hop hop) {
    static List<Way> of(KernelRoute route) {
      return of(route, route.hops());
    }

    private static List<Way> of(KernelRoute route, Set<KernelRoute.Hop> hops) {
      long table = route.key().table();
      return route.discards() || (route.isUnicast() && route.nexthopId() != 0)
          ? List.of(new Way(table, route.mark(), route.discards(), route.nexthopId(), null))
          : hops.stream().map(hop -> new Way(table, route.mark(), false, 0, hop)).toList();
    }

    boolean uses(int link) {
      return hop != null && hop.link() == link;
    }
  }

  /**
   * A prefix's live routes, as {@link Engine#updateForeignRoutes(IpPrefix, List, List, long)} takes
   * them.
   */
  record Change(IpPrefix prefix, List<ForeignRoute> preferred, List<ForeignRoute> standby) {}

  ForeignTable(Consumer<Change> listener) {
    this.listener = listener;
  }

  /** The marks are all that our own routes may still have, from earlier settings too. */
  void configure(RouterConfig config, Set<Mark> marks) {
    ownMarks = marks;
    policies = config.allPolicies();
    ours = Mark.of(config.kernel());
    int lspMtu =
        config.instances().stream()
            .mapToInt(each -> each.settings().lspMtu())
            .reduce(config.lspMtu(), Math::max);
    limit =
        (int)
            Math.min(
                (long) PREFIXES_FOR_1500_OCTETS * Math.ceilDiv(lspMtu, 1_500),
                Runtime.getRuntime().maxMemory() / HEAP_PER_PREFIX);
    removeIf((prefix, way) -> !isWanted(prefix, way.table, way.mark));
    ways.keySet().forEach(this::announce);
  }

  /** The protocols whose routes may be wanted, or just 0 if any's may. */
  Set<Integer> protocols() {
    return policies.stream()
            .anyMatch(each -> each.defaultRoute() != null && !each.defaultRoute().always())
        ? Set.of(0)
        : policies.stream()
            .flatMap(each -> each.redistributions().stream())
            .flatMap(each -> each.sources().stream())
            .filter(RouteSource.Protocol.class::isInstance)
            .map(source -> ((RouteSource.Protocol) source).number())
            .collect(Collectors.toSet());
  }

  int limit() {
    return limit;
  }

  /** Whether a wanted route has been left out since {@link #forgetOverflow}. */
  boolean hasOverflowed() {
    return overflowed;
  }

  void forgetOverflow() {
    overflowed = false;
  }

  boolean hasRoom() {
    return ways.size() < limit;
  }

  boolean has(IpPrefix prefix) {
    return ways.containsKey(prefix);
  }

  /**
   * Takes in a route, and tells whether that was news.
   *
   * @param replaces whether it took the place of the route with its prefix, table and metric
   */
  boolean add(KernelRoute route, boolean replaces) {
    IpPrefix prefix = route.key().prefix();
    if (route.key().tos() != 0) {
      return false;
    }
    List<Way> before = ways.getOrDefault(prefix, List.of());
    boolean wanted = isWanted(prefix, route.key().table(), route.mark());
    if (before.isEmpty() && !(wanted && (hasRoom() || prefix.length() == 0))) {
      overflowed |= wanted;
      return false;
    }
    Set<Way> after = new LinkedHashSet<>(before);
    after.removeIf(way ->
        replaces
            && way.table == route.key().table()
            && way.mark.priority() == route.mark().priority());
    after.addAll(wanted ? Way.of(route) : List.of());
    return set(prefix, List.copyOf(after));
  }

  void remove(KernelRoute route) {
    IpPrefix prefix = route.key().prefix();
    if (route.key().tos() == 0 && has(prefix)) {
      List<Way> gone = new ArrayList<>(Way.of(route));
      gone.addAll(Way.of(route, route.deadHops()));
      set(
          prefix,
          requireNonNull(ways.get(prefix)).stream().filter(way -> !gone.contains(way)).toList());
    }
  }

  void removeIf(BiPredicate<IpPrefix, Way> gone) {
    Map<IpPrefix, List<Way>> changed = new HashMap<>();
    ways.forEach((prefix, before) -> {
      List<Way> after = before.stream().filter(way -> !gone.test(prefix, way)).toList();
      if (after.size() < before.size()) {
        changed.put(prefix, after);
      }
    });
    changed.forEach(this::set);
  }

  /** Takes in whether a link has its carrier, and tells whether that is news. */
  boolean setLive(int link, boolean live) {
    boolean changed = live ? linksDown.remove(link) : linksDown.add(link);
    if (changed) {
      ways.forEach((prefix, each) -> {
        if (each.stream().anyMatch(way -> way.uses(link))) {
          announce(prefix);
        }
      });
    }
    return changed;
  }

  private boolean set(IpPrefix prefix, List<Way> now) {
    List<Way> before = now.isEmpty() ? ways.remove(prefix) : ways.put(prefix, now);
    boolean changed = !now.equals(Objects.requireNonNullElse(before, List.of()));
    if (changed) {
      announce(prefix);
    }
    return changed;
  }

  private void announce(IpPrefix prefix) {
    Set<ForeignRoute> preferred = new LinkedHashSet<>();
    Set<ForeignRoute> standby = new LinkedHashSet<>();
    for (Way way : ways.getOrDefault(prefix, List.of())) {
      if (way.hop == null || !linksDown.contains(way.hop.link())) {
        (Integer.compareUnsigned(way.mark.priority(), ours.priority()) > 0 ? standby : preferred)
            .add(new ForeignRoute(way.table, prefix, way.mark.protocol(), way.discards));
      }
    }
    listener.accept(new Change(prefix, List.copyOf(preferred), List.copyOf(standby)));
  }

  /** The policies come first, so that a few routes can be taken from a table of any size. */
  private boolean isWanted(IpPrefix prefix, long table, Mark mark) {
    int protocol = mark.protocol();
    if (ownMarks.contains(mark)
        || protocol == ours.protocol()
        || protocol == Rtnetlink.RTPROT_ISIS
        || !prefix.isRoutable()) {
      return false;
    }
    for (RoutePolicies each : policies) {
      if (each.follows(table, protocol, prefix)
          && (prefix.length() == 0
              || accepts(each, prefix, table, new RouteSource.Protocol(protocol)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean accepts(
      RoutePolicies policies, IpPrefix prefix, long table, RouteSource source) {
    return policies.redistributions().stream()
        .anyMatch(each ->
            each.table() == table
                && each.sources().contains(source)
                && each.policy().decide(prefix, PrefixAttributes.NONE, List.of(source)) != null);
  }
}
