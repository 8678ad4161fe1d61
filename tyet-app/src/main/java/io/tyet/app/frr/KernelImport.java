package io.tyet.app.frr;

import io.tyet.engine.config.KernelConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an FRR file asks of zebra, as the setting {@code kernel}. */
final class KernelImport {
  /**
   * The sections of other daemons, and the commands that zebra or staticd must stay to carry out.
   */
  private static final String NEEDS_ZEBRA =
      "router .*|(ip|ipv6) (route|mroute|nht|import-table) .*|mpls (ldp|lsp|label) ?.*|(pbr-map|nexthop-group|l2vpn|pseudowire|vni|peer|traffic-eng)( .*)?"
          + "|(ip|ipv6) (address|pim|igmp|mld|nhrp) ?.*|vrrp .*|no ipv6 nd suppress-ra";

  /** Zebra takes the top octet of a kernel route's metric for its distance, and IS-IS has 115. */
  private static final long METRIC_BESIDE_ZEBRA = (115L << 24) + KernelConfig.DEFAULT.metric();

  static final String FILTER = "(ip|ipv6) protocol (isis|any) route-map (\\S+)";

  private KernelImport() {}

  /** Gives the route-map entries that were carried over. */
  static Set<Line> read(Draft draft, List<Line> file, String ownHeading) {
    boolean zebraStays =
        file.stream()
            .flatMap(Line::andChildren)
            .anyMatch(line -> line.match(NEEDS_ZEBRA) != null && line.match(ownHeading) == null);
    if (zebraStays) {
      draft.set(null, true, "kernel", "beside-zebra");
      draft.set(null, METRIC_BESIDE_ZEBRA, "kernel", "metric");
    }
    Set<Line> used = new HashSet<>();
    List<String> sources = new ArrayList<>();
    for (String family : List.of("ip", "ipv6")) {
      List<Line> filters =
          file.stream()
              .filter(line -> line.is(family) && line.match(FILTER) != null)
              .sorted(Comparator.comparing(line -> line.is(family + " protocol isis")))
              .toList();
      if (filters.isEmpty()) {
        continue;
      }
      Line filter = filters.getLast();
      filters
          .subList(0, filters.size() - 1)
          .forEach(line -> draft.omit(line, "another route-map applies to IS-IS"));
      Line entry =
          file.stream()
              .filter(line ->
                  line.match(
                          "route-map "
                              + Pattern.quote(filter.words().getLast())
                              + " (permit|deny) \\d{1,9}")
                      != null)
              .min(Comparator.comparingInt(line -> Integer.parseInt(line.words().getLast())))
              .orElse(null);
      String source = entry == null ? null : source(entry, family.equals("ipv6"));
      if (entry == null || source == null) {
        draft.omit(
            filter,
            "only a route-map that gives every route one 'set src' is carried over; see 'kernel.source'");
      } else {
        used.add(entry);
        sources.add(source);
        draft.set(filter, sources, "kernel", "source");
      }
    }
    return used;
  }

  /** The source of a family that an entry sets, if it takes every route and does nothing else. */
  private static @Nullable String source(Line entry, boolean ipv6) {
    return entry.words().get(2).equals("permit")
            && entry.children().stream()
                .allMatch(line -> line.match("set src \\S+|description .*") != null)
        ? entry.children().stream()
            .filter(line -> line.is("set src"))
            .map(line -> line.words().getLast())
            .filter(address -> address.contains(":") == ipv6)
            .reduce((_, last) -> last)
            .orElse(null)
        : null;
  }
}
