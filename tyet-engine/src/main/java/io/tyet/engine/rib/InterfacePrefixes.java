package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Derives the prefixes of the interfaces that the configuration names. */
final class InterfacePrefixes {
  private InterfacePrefixes() {}

  static Map<IpPrefix, OwnPrefix> of(
      RouterConfig config, Topology topology, List<Attachment> attachments) {
    Map<IpPrefix, OwnPrefix> prefixes = new LinkedHashMap<>();
    // Links' own subnets come before any long list of addresses, and so land in the first fragment.
    for (Attachment attachment :
        attachments.stream()
            .sorted(Comparator.comparingInt(each -> each.link().addresses().size()))
            .toList()) {
      InterfaceConfig settings = attachment.settings();
      boolean advertised =
          Objects.requireNonNullElse(
              settings.advertise(),
              !config.passiveOnly() || settings.passive() || attachment.link().loopback());
      PrefixAttributes attributes = PrefixAttributes.NONE.withTag(settings.tag());
      TosMetrics tos =
          topology.equals(Topology.STANDARD) ? tosMetrics(config, attachment) : TosMetrics.NONE;
      for (IpPrefix prefix :
          settings.joins(topology) ? subnets(attachment.link()) : List.<IpPrefix>of()) {
        Map<Level, Reach> adverts = new EnumMap<>(Level.class);
        // A prefix that is not advertised is still the router's own, and so gets no route.
        for (Level level : advertised ? attachment.levels().list() : List.<Level>of()) {
          adverts.put(
              level,
              new Reach(
                  prefix,
                  settings.metric(level, topology),
                  false,
                  false,
                  false,
                  withSids(config, topology, prefix, attributes),
                  prefix.family() == Family.IPV4 ? tos : TosMetrics.NONE));
        }
        prefixes.merge(
            prefix,
            new OwnPrefix(OwnPrefix.Origin.INTERFACE, adverts),
            InterfacePrefixes::cheapest);
      }
    }
    for (Locator each :
        topology.equals(config.unicastTopology(Family.IPV6))
            ? config.segmentRouting().locators()
            : List.<Locator>of()) {
      // A flexible algorithm's locator is no ordinary prefix, which all routers would take the
      // shortest path to (RFC 9352 5).
      Reach reach =
          new Reach(
              each.prefix(),
              0,
              false,
              false,
              false,
              each.anycast() ? PrefixAttributes.NONE.withAnycast() : PrefixAttributes.NONE,
              TosMetrics.NONE);
      prefixes.put(
          each.prefix(),
          each.algorithm() != 0
              ? OwnPrefix.SILENT
              : new OwnPrefix(
                  OwnPrefix.Origin.INTERFACE,
                  config.levels().list().stream()
                      .collect(Collectors.toMap(level -> level, _ -> reach))));
    }
    return prefixes;
  }

  /** FRR reads only a prefix's first SID, so that of algorithm 0 leads. */
  private static PrefixAttributes withSids(
      RouterConfig config, Topology topology, IpPrefix prefix, PrefixAttributes attributes) {
    MplsConfig mpls = config.segmentRouting().mpls();
    List<PrefixSegment> own =
        mpls == null || !topology.equals(config.unicastTopology(prefix.family()))
            ? List.of()
            : mpls.prefixes().stream()
                .filter(each -> each.prefix().equals(prefix))
                .sorted(Comparator.comparingInt(PrefixSegment::algorithm))
                .toList();
    if (own.isEmpty()) {
      return attributes;
    }
    boolean anycast = own.stream().anyMatch(PrefixSegment::anycast);
    boolean node = !anycast && prefix.length() == prefix.family().bits();
    return (anycast ? attributes.withAnycast() : node ? attributes.withNode() : attributes)
        .withSids(
            own.stream()
                .map(each ->
                    new PrefixSid(
                        (node ? PrefixSid.NODE : 0)
                            | switch (each.lastHop()) {
                              case POP -> 0;
                              case KEEP -> PrefixSid.NO_PHP;
                              case EXPLICIT_NULL -> PrefixSid.NO_PHP | PrefixSid.EXPLICIT_NULL;
                            },
                        each.algorithm(),
                        each.index()))
                .toList());
  }

  /** What a link that is up is connected to, less the space that is never advertised. */
  static List<IpPrefix> subnets(Link link) {
    List<IpPrefix> subnets = new ArrayList<>();
    for (LinkAddress each : link.up() ? link.addresses() : List.<LinkAddress>of()) {
      subnets.add(each.subnet());
      if (!each.subnet().contains(each.address())) {
        subnets.add(IpPrefix.host(each.address()));
      }
    }
    subnets.removeIf(prefix -> !prefix.isRoutable());
    return subnets;
  }

  /** A passive interface is no link, so it can be reached by every metric that the router has. */
  private static TosMetrics tosMetrics(RouterConfig config, Attachment attachment) {
    TosMetrics given = attachment.settings().tosMetrics();
    if (attachment.state() != InterfaceStatus.State.PASSIVE) {
      return given;
    }
    Map<MetricKind, Integer> values =
        new HashMap<>(
            TosMetrics.of(
                    config.tosKinds(),
                    Math.min(
                        attachment
                            .settings()
                            .metric(
                                attachment.levels().has(Level.L1) ? Level.L1 : Level.L2,
                                Topology.STANDARD),
                        NarrowMetrics.MAX_METRIC))
                .values());
    values.putAll(given.values());
    return new TosMetrics(values);
  }

  private static OwnPrefix cheapest(OwnPrefix first, OwnPrefix second) {
    Map<Level, Reach> merged = new EnumMap<>(first.adverts());
    second
        .adverts()
        .forEach((level, reach) ->
            merged.merge(level, reach, (a, b) -> b.metric() < a.metric() ? b : a));
    return new OwnPrefix(OwnPrefix.Origin.INTERFACE, merged);
  }
}
