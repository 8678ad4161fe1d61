package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.LinkMetrics;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterDomainInfo;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.LspBufferSize;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns facts into the items of own LSPs. */
final class OwnItems {
  /** Enough addresses to find the router by; the prefixes carry the rest. */
  private static final int MOST_ADDRESSES = 4;

  private record NarrowLink(int link, NodeId neighbor) {}

  private OwnItems() {}

  /** ISO 10589 7.3.7 and 7.3.9. */
  static LspDraft ofRouter(LocalFacts facts, Level level) {
    LspDraft items = new LspDraft(facts, level, facts.config().system().node());
    header(facts).forEach(items::putHeader);
    Octets local = level == Level.L2 ? facts.config().interDomain().local() : Octets.EMPTY;
    if (!local.isEmpty()) {
      items.put(
          InterDomainInfo.TYPE,
          Item.whole(Item.Rank.LINK, new InterDomainInfo(InterDomainInfo.LOCAL, local)));
    }
    for (Circuit circuit : facts.operating().silent() ? List.<Circuit>of() : facts.circuits()) {
      LinkMetrics metrics = circuit.metrics(level);

      for (Topology topology : circuit.plan().membership().topologies()) {
        // A link is in a topology only while a neighbour on it is (RFC 5120 2).
        List<Adjacency> up = circuit.upAdjacencies(level, topology);
        NodeId neighbor =
            up.isEmpty()
                ? null
                : circuit.isBroadcast() ? circuit.lanId(level) : up.getFirst().system().node();
        if (neighbor != null) {
          addLink(
              items,
              facts.config(),
              circuit,
              topology,
              neighbor,
              metrics.outward(topology),
              metrics.outwardTos());
        }
      }
    }

    return items;
  }

  /** ISO 10589 7.3.8 and 7.3.10. */
  static LspDraft ofPseudonode(LocalFacts facts, Circuit circuit, Level level) {
    RouterConfig config = facts.config();
    LspDraft items = new LspDraft(facts, level, requireNonNull(circuit.lanId(level)));
    Stream.concat(
            Stream.of(circuit.plan().system()),
            circuit.upAdjacencies(level).stream()
                .filter(each ->
                    each.facts().itids().contains(facts.itid()) && !each.restart().isSuppressed())
                .map(Adjacency::system))
        .forEach(member -> {
          int metric = circuit.metrics(level).fromPseudonode(member);
          addLink(
              items,
              config,
              circuit,
              Topology.STANDARD,
              member.node(),
              metric,
              TosMetrics.of(config.tosKinds(), Math.min(metric, NarrowMetrics.MAX_METRIC)));
        });
    return items;
  }

  /** A TLV with a prefix's wide entry, or null if the style has none. IPv6 always has one. */
  static @Nullable ExtendedIpReach ofWidePrefix(Topology topology, MetricStyle style, Reach reach) {
    boolean ipv4 = reach.prefix().family() == Family.IPV4;
    if (ipv4 && !style.hasWide()) {
      return null;
    }
    PrefixAttributes attributes =
        ipv4 && reach.external() ? reach.attributes().withExternal() : reach.attributes();
    var entry =
        new ExtendedIpReach.Entry(
            reach.prefix(),
            ipv4 ? style.clamp(reach.metric()) : reach.metric(),
            reach.down(),
            reach.external(),
            attributes.subTlvs());
    return new ExtendedIpReach(topology.id(), reach.prefix().family(), List.of(entry));
  }

  /** A prefix's narrow entry, or null. The optional metrics need one in any style. */
  static @Nullable Item ofNarrowPrefix(MetricStyle style, Reach reach, Item.Rank rank) {
    if (reach.prefix().family() != Family.IPV4 || (!style.hasNarrow() && reach.tos().isEmpty())) {
      return null;
    }
    NarrowMetrics metrics =
        NarrowMetrics.of(reach.metric(), reach.externalMetric(), reach.down(), reach.tos());
    return Item.entry(
        rank, new IpReach(reach.external(), List.of(IpReach.Entry.of(metrics, reach.prefix()))), 0);
  }

  /** The TLV 131 that tags our external prefixes, if there is one (RFC 1195 3.4, A.2). */
  static List<Tlv> asTag(RouterConfig config, Level level) {
    int number = config.interDomain().asNumber();
    return level == Level.L2 && number != 0 ? List.of(InterDomainInfo.ofAs(number)) : List.of();
  }

  private static void addLink(
      LspDraft items,
      RouterConfig config,
      Circuit circuit,
      Topology topology,
      NodeId neighbor,
      int metric,
      TosMetrics tos) {
    boolean standard = topology.equals(Topology.STANDARD);
    MetricStyle style = standard ? config.metricStyle() : MetricStyle.WIDE;
    int link = circuit.plan().link().index();
    // A narrow entry cannot say that a link is out of use, so it is left out.
    if (metric != ExtendedIsReach.MAX_METRIC
        && (style.hasNarrow() || (standard && !tos.isEmpty()))) {
      items.put(
          new NarrowLink(link, neighbor),
          Item.entry(
              Item.Rank.LINK,
              new IsReach(
                  false,
                  List.of(
                      new IsReach.Entry(NarrowMetrics.of(metric, false, false, tos), neighbor))),
              1));
    }
    if (style.hasWide()) {
      items.putLink(new LspDraft.OwnLink(circuit, topology, neighbor), metric);
    }
  }

  private static List<Tlv> header(LocalFacts facts) {
    RouterConfig config = facts.config();
    List<Tlv> tlvs =
        new ArrayList<>(
            List.of(
                new AreaAddresses(facts.areas()),
                ProtocolsSupported.of(
                    Stream.of(Family.values())
                        .filter(family ->
                            config.interfaces().isEmpty()
                                || config.interfaces().stream()
                                    .anyMatch(each -> each.families().contains(family)))
                        .toArray(Family[]::new)),
                new LspBufferSize(config.lspMtu())));
    tlvs.addAll(facts.operating().announced());
    if (facts.topologies().size() > 1) {
      tlvs.add(new MultiTopology(facts.topologies()));
    }
    if (config.hostname() != null) {
      tlvs.add(Hostname.of(config.hostname()));
    }
    // The same at both levels (RFC 1195 5.3.5), and never link-local (RFC 5308 3).
    List<Link> links =
        facts.attachments().stream()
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
