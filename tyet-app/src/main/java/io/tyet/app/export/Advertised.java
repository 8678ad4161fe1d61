package io.tyet.app.export;

import io.tyet.engine.model.LspStatus;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.SegmentSubTlvs;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one router's or LAN's LSPs say at one level. */
public record Advertised(
    NodeId id,
    Level level,
    LspFlags flags,
    List<Tlv> tlvs,
    List<Link> links,
    List<Prefix> prefixes) {
  public record Link(int topology, NodeId to, int metric, LinkAttributes attributes) {}

  public record Prefix(
      int topology, IpPrefix prefix, long metric, boolean down, PrefixAttributes attributes) {}

  /** The nodes whose fragment 0 is there. */
  public static List<Advertised> all(List<LspStatus> database) {
    return database.stream()
        .map(LspStatus::lsp)
        .filter(lsp -> !lsp.isPurge())
        .sorted(Comparator.comparing(Lsp::id).thenComparing(Lsp::level))
        .collect(
            Collectors.groupingBy(
                lsp -> List.of(lsp.id().node(), lsp.level()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .filter(fragments -> fragments.getFirst().id().fragment() == 0)
        .map(Advertised::of)
        .toList();
  }

  List<AreaAddress> areas() {
    return Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas);
  }

  public List<Link> linksTo(NodeId other, int topology) {
    return links.stream()
        .filter(link -> link.to.equals(other) && link.topology == topology)
        .toList();
  }

  /** The sub-TLVs of its own TLVs 242. */
  List<Tlv> capabilities() {
    return Tlvs.all(tlvs, RouterCapability.class).stream()
        .filter(each -> !each.domainWide())
        .flatMap(each -> Tlvs.subTlvs(each.subTlvs()).stream())
        .map(SegmentSubTlvs::ofRouter)
        .toList();
  }

  /** Wide entries speak for their narrow twins, and the parts of a link are joined. */
  private static Advertised of(List<Lsp> fragments) {
    List<Tlv> tlvs = fragments.stream().flatMap(lsp -> lsp.tlvs().stream()).toList();
    Map<Object, Link> links = new LinkedHashMap<>();
    for (ExtendedIsReach reach : Tlvs.all(tlvs, ExtendedIsReach.class)) {
      for (ExtendedIsReach.Entry entry : reach.entries()) {
        LinkAttributes attributes = LinkAttributes.of(entry.subTlvs());
        links.merge(
            entry.subTlvs().isEmpty()
                ? links.size()
                : List.of(reach.topology(), entry.neighbor(), Set.copyOf(attributes.key())),
            new Link(reach.topology(), entry.neighbor(), entry.metric(), attributes),
            (first, more) ->
                new Link(
                    first.topology,
                    first.to,
                    first.metric,
                    new LinkAttributes(
                        Stream.concat(
                                first.attributes.subTlvs().stream(),
                                more.attributes.subTlvs().stream())
                            .distinct()
                            .toList())));
      }
    }
    if (links.isEmpty()) {
      Tlvs.entries(tlvs, IsReach.class, IsReach::entries)
          .forEach(each ->
              links.put(
                  links.size(),
                  new Link(
                      0,
                      each.neighbor(),
                      each.metrics().get(MetricKind.DEFAULT),
                      LinkAttributes.NONE)));
    }
    Map<List<Object>, Prefix> prefixes = new LinkedHashMap<>();
    Tlvs.all(tlvs, ExtendedIpReach.class)
        .forEach(reach ->
            reach.entries().stream()
                .filter(each -> each.metric() <= ExtendedIpReach.MAX_PATH_METRIC)
                .forEach(each ->
                    prefixes.merge(
                        List.of(reach.topology(), each.prefix()),
                        new Prefix(
                            reach.topology(),
                            each.prefix(),
                            each.metric(),
                            each.down(),
                            PrefixAttributes.of(each.subTlvs())),
                        (a, b) -> b.metric < a.metric ? b : a)));
    Tlvs.entries(tlvs, IpReach.class, IpReach::entries)
        .forEach(each ->
            each.prefix()
                .ifPresent(prefix ->
                    prefixes.putIfAbsent(
                        List.of(0, prefix),
                        new Prefix(
                            0,
                            prefix,
                            each.metrics().get(MetricKind.DEFAULT),
                            each.metrics().isDown(),
                            PrefixAttributes.NONE))));
    Lsp first = fragments.getFirst();
    return new Advertised(
        first.id().node(),
        first.level(),
        first.flags(),
        tlvs,
        List.copyOf(links.values()),
        prefixes.values().stream().filter(each -> each.prefix.isRoutable()).toList());
  }
}
