package io.tyet.engine.origination;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LspBufferSize;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns facts into the items of own LSPs. */
final class OwnItems {
  /** Enough addresses to find the router by; the prefixes carry the rest. */
  private static final int MOST_ADDRESSES = 4;

  private record LinkKey(int link, NodeId neighbor) {}

  private OwnItems() {}

  /** ISO 10589 7.3.7 and 7.3.9. */
  static Map<Object, Item> ofRouter(LocalFacts facts, Level level) {
    Map<Object, Item> items = new LinkedHashMap<>();
    header(facts).forEach(tlv -> items.put(tlv.type(), Item.whole(Item.Rank.HEADER, tlv)));
    for (Circuit circuit : facts.circuits().all()) {
      NodeId lanId = circuit.lanId(level);
      List<NodeId> neighbors =
          circuit.isBroadcast()
              ? Stream.ofNullable(lanId).toList()
              : circuit.upAdjacencies(level).stream()
                  .map(adjacency -> adjacency.system().node())
                  .toList();
      for (NodeId neighbor : neighbors) {
        items.put(
            new LinkKey(circuit.plan().link().index(), neighbor),
            link(neighbor, circuit.plan().settings().metric()));
      }
    }
    return items;
  }

  /** ISO 10589 7.3.8 and 7.3.10. */
  static Map<Object, Item> ofPseudonode(Circuit circuit, Level level) {
    Map<Object, Item> items = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(circuit.plan().system()),
            circuit.upAdjacencies(level).stream().map(Adjacency::system))
        .forEach(member -> items.put(member, link(member.node(), 0)));
    return items;
  }

  static Item ofPrefix(Reach reach, Item.Rank rank) {
    var entry =
        new ExtendedIpReach.Entry(
            reach.prefix(), reach.metric(), reach.down(), reach.external(), Octets.EMPTY);
    return Item.entry(rank, new ExtendedIpReach(reach.prefix().family(), List.of(entry)), 0);
  }

  private static Item link(NodeId neighbor, int metric) {
    return Item.entry(
        Item.Rank.LINK,
        new ExtendedIsReach(List.of(new ExtendedIsReach.Entry(neighbor, metric))),
        0);
  }

  private static List<Tlv> header(LocalFacts facts) {
    RouterConfig config = facts.config();
    List<Tlv> tlvs =
        new ArrayList<>(
            List.of(
                new AreaAddresses(facts.areas()),
                ProtocolsSupported.of(Family.values()),
                new LspBufferSize(config.lspMtu())));
    if (config.hostname() != null) {
      tlvs.add(Hostname.of(config.hostname()));
    }
    // The same at both levels (RFC 1195 5.3.5), and never link-local (RFC 5308 3).
    List<Link> links =
        facts.circuits().attachments().stream()
            .map(Attachment::link)
            .filter(Link::up)
            .sorted(Comparator.comparing(link -> !link.loopback()))
            .toList();
    for (Family family : Family.values()) {
      List<IpAddress> addresses = new ArrayList<>();
      for (Link link : links) {
        for (LinkAddress each : link.addresses()) {
          if (addresses.size() == MOST_ADDRESSES) {
            break;
          }
          if (each.address().family() == family
              && IpPrefix.host(each.address()).isRoutable()
              && !addresses.contains(each.address())) {
            addresses.add(each.address());
          }
        }
      }
      if (!addresses.isEmpty()) {
        tlvs.add(new InterfaceAddresses(family, addresses));
      }
    }
    return tlvs;
  }
}
