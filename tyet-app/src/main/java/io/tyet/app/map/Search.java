package io.tyet.app.map;

import io.tyet.app.export.Advertised;
import io.tyet.app.show.Fields;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.TeRouterId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds routers by a part of their name or system ID, by an address, or by a prefix. */
record Search(Domain domain) {
  private static final int MOST_FOUND = 50;

  private record Hit(int rank, NodeId router, String why) {}

  /**
   * The best matches come first: a router's own address, then the longest prefix, then the lowest
   * metric.
   */
  Fields find(String text) {
    IpPrefix wanted = prefix(text);
    List<Hit> hits = new ArrayList<>();
    for (Advertised node : domain.advertised) {
      if (node.id().isPseudonode() || text.isEmpty()) {
        continue;
      }
      String name = domain.name(node.id());
      if (name.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT))
          || (text.length() >= 4
              && node.id().system().toString().contains(text.toLowerCase(Locale.ROOT)))) {
        hits.add(
            new Hit(name.equalsIgnoreCase(text) ? 0 : 2, node.id(), node.id().system().toString()));
      }
      if (wanted != null) {
        addresses(Stream.of(node))
            .filter(each -> IpPrefix.host(each).equals(wanted))
            .forEach(each -> hits.add(new Hit(1, node.id(), "has the address " + each)));
        domain
            .prefixes(node)
            .filter(each -> each.prefix().contains(wanted) || wanted.contains(each.prefix()))
            .forEach(each ->
                hits.add(
                    new Hit(
                        3 + Math.abs(wanted.length() - each.prefix().length()),
                        node.id(),
                        "advertises "
                            + each.prefix()
                            + " at level "
                            + node.level().number()
                            + ", metric "
                            + each.metric())));
      }
    }
    Set<NodeId> listed = new HashSet<>();
    List<Hit> best =
        hits.stream()
            .sorted(
                Comparator.comparingInt(Hit::rank).thenComparing(hit -> domain.name(hit.router)))
            .filter(hit -> listed.add(hit.router))
            .toList();
    return new Fields()
        .put("total", best.size())
        .put("address", address(text))
        .put(
            "found",
            best.stream()
                .limit(MOST_FOUND)
                .map(hit ->
                    new Fields()
                        .put("id", hit.router)
                        .put("name", domain.name(hit.router))
                        .put("why", hit.why))
                .toList());
  }

  /** The addresses that routers give as theirs. */
  static Stream<IpAddress> addresses(Stream<Advertised> nodes) {
    return nodes.flatMap(node ->
        Stream.concat(
            node.links().stream().flatMap(link -> link.attributes().addresses().stream()),
            node.tlvs().stream()
                .flatMap(tlv ->
                    switch (tlv) {
                      case InterfaceAddresses some -> some.addresses().stream();
                      case TeRouterId id -> Stream.of(id.address());
                      default -> Stream.empty();
                    })));
  }

  static @Nullable IpAddress address(String text) {
    IpPrefix prefix = prefix(text);
    return prefix == null ? null : prefix.address();
  }

  private static @Nullable IpPrefix prefix(String text) {
    try {
      return text.contains("/")
          ? LinkAddress.parse(text).subnet()
          : IpPrefix.host(IpAddress.parse(text));
    } catch (IllegalArgumentException aName) {
      return null;
    }
  }
}
