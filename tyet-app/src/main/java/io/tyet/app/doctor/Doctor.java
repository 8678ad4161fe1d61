package io.tyet.app.doctor;

import io.tyet.engine.NetworkMap;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Examines one level's LSPs. */
public final class Doctor {
  private static final int MOST_NAMED = 5;
  private static final int MOST_TOPOLOGIES = 64;

  private final Level level;
  private final List<LspStatus> lsps;
  private final Map<NodeId, List<LspStatus>> byNode;
  private final Map<SystemId, NetworkMap.Node> routers = new TreeMap<>();
  private final Map<Topology, NetworkMap> maps = new TreeMap<>();
  private final List<Finding> findings = new ArrayList<>();

  private Doctor(List<LspStatus> database, Level level) {
    this.level = level;
    lsps = database.stream().filter(each -> each.lsp().level() == level).toList();
    byNode = lsps.stream().collect(Collectors.groupingBy(each -> each.lsp().id().node()));
    topologies(lsps).forEach(topology -> maps.put(topology, new NetworkMap(lsps, level, topology)));
    maps.values()
        .forEach(map ->
            map.nodes().stream()
                .filter(node -> !node.id().isPseudonode())
                .forEach(node -> routers.putIfAbsent(node.id().system(), node)));
  }

  public static List<Finding> examine(List<LspStatus> database) {
    Set<Finding> findings = new LinkedHashSet<>();
    for (Level level : Level.values()) {
      Doctor doctor = new Doctor(database, level);
      doctor.checkStability();
      doctor.areas().forEach(doctor::checkStyles);
      doctor.areas().forEach(doctor::checkTopologies);
      doctor.maps.forEach(doctor::checkLinks);
      doctor.checkOverload();
      doctor.areas().forEach(doctor::checkExits);
      doctor.checkTopologyZero();
      findings.addAll(doctor.findings);
    }
    return Stream.concat(findings.stream(), sharedRouterIds(database).stream()).toList();
  }

  /** The topologies that routers say they are in. */
  public static List<Topology> topologies(List<LspStatus> lsps) {
    return lsps.stream()
        .map(LspStatus::lsp)
        .filter(lsp -> lsp.id().fragment() == 0 && !lsp.isPurge())
        .flatMap(lsp -> MultiTopology.in(lsp.tlvs(MultiTopology.TYPE)).stream())
        .map(entry -> new Topology(entry.id()))
        .distinct()
        .sorted()
        .limit(MOST_TOPOLOGIES)
        .toList();
  }

  private void checkStability() {
    for (LspStatus each : lsps) {
      LspId id = each.lsp().id();
      switch (each.stability()) {
        case CONTESTED ->
            add(
                Finding.Kind.DUPLICATE_SYSTEM_ID,
                List.of(id.system()),
                "LSP "
                    + id
                    + " keeps changing its hostname, so two routers have the system ID "
                    + id.system());
        case FLAPPING ->
            add(
                Finding.Kind.FLAPPING_LSP,
                List.of(id.system()),
                "LSP "
                    + id
                    + " of "
                    + name(id.system().node())
                    + " keeps changing, and is at sequence number "
                    + each.lsp().sequence()
                    + "; a link or prefix flaps, or two routers have its system ID");
        case STABLE -> {}
      }
    }
  }

  private static List<Finding> sharedRouterIds(List<LspStatus> lsps) {
    Map<SystemId, String> names = new HashMap<>();
    Map<IpAddress, Set<SystemId>> owners = new TreeMap<>();
    for (LspStatus each : lsps) {
      for (Tlv tlv : each.lsp().isPurge() ? List.<Tlv>of() : each.lsp().tlvs()) {
        if (tlv instanceof Hostname name) {
          names.put(each.lsp().id().system(), name.name());
        }
        // A domain-wide TLV 242 may be another router's, passed on.
        IpAddress id =
            tlv instanceof TeRouterId te
                ? te.address()
                : tlv instanceof RouterCapability capability
                        && !capability.domainWide()
                        && isMoreThanSupport(capability)
                    ? capability.subject()
                    : null;
        if (id != null && !id.isUnspecified()) {
          owners.computeIfAbsent(id, _ -> new TreeSet<>()).add(each.lsp().id().system());
        }
      }
    }
    return owners.entrySet().stream()
        .filter(each -> each.getValue().size() > 1)
        .map(each ->
            new Finding(
                Finding.Kind.DUPLICATE_ROUTER_ID,
                null,
                List.copyOf(each.getValue()),
                each.getValue().stream()
                        .limit(MOST_NAMED)
                        .map(system -> names.getOrDefault(system, system.toString()))
                        .collect(Collectors.joining(" and "))
                    + " have the same router ID, "
                    + each.getKey()))
        .toList();
  }

  /** The routers that have to agree: all at level 2, and at level 1 those of one area address. */
  private Collection<List<NetworkMap.Node>> areas() {
    Map<AreaAddress, List<NetworkMap.Node>> byArea = new TreeMap<>();
    routers
        .values()
        .forEach(node ->
            node.areas()
                .forEach(area -> byArea.computeIfAbsent(area, _ -> new ArrayList<>()).add(node)));
    return level == Level.L2 ? List.of(List.copyOf(routers.values())) : byArea.values();
  }

  private void checkStyles(List<NetworkMap.Node> area) {
    List<SystemId> narrow = those(area, node -> node.style() == MetricStyle.NARROW);
    List<SystemId> wide = those(area, node -> node.style() == MetricStyle.WIDE);
    if (!narrow.isEmpty() && !wide.isEmpty()) {
      add(
          Finding.Kind.METRIC_STYLE_MISMATCH,
          Stream.concat(narrow.stream(), wide.stream()).toList(),
          "only narrow metrics come from "
              + names(narrow)
              + ", and only wide ones from "
              + names(wide)
              + ", so they may not see each other's links");
    }
  }

  /** Other topologies may cover part of a network by design, but IPv6 has to be in one place. */
  private void checkTopologies(List<NetworkMap.Node> area) {
    List<SystemId> apart = those(area, node -> node.topologies().contains(Topology.IPV6_UNICAST));
    List<SystemId> together =
        those(
            area,
            node ->
                !node.topologies().contains(Topology.IPV6_UNICAST)
                    && ProtocolsSupported.familiesIn(tlvsOf(node.id())).contains(Family.IPV6));
    if (!apart.isEmpty() && !together.isEmpty()) {
      add(
          Finding.Kind.TOPOLOGY_MISMATCH,
          Stream.concat(apart.stream(), together.stream()).toList(),
          "IPv6 is in the topology ipv6-unicast on "
              + names(apart)
              + ", and in the standard one on "
              + names(together));
    }
  }

  private void checkLinks(Topology topology, NetworkMap map) {
    String where = topology.equals(Topology.STANDARD) ? "" : " in topology " + topology;
    for (NetworkMap.Edge edge : map.edges()) {
      List<SystemId> ends = List.of(edge.from().system(), edge.to().system());
      boolean present = map.node(edge.to()).isPresent();
      // A LAN's members are listed once for all topologies, whichever they are in (RFC 5120 6).
      if (edge.twoWay()
          || (edge.from().isPseudonode()
              && (!present || isListedElsewhere(edge) || isAbandoned(edge.from(), map)))) {
        continue;
      }
      if (present && !isAtMaximumMetric(edge.to(), edge.from())) {
        add(
            Finding.Kind.ONE_WAY_LINK,
            ends,
            name(edge.from())
                + " has a link to "
                + name(edge.to())
                + where
                + ", which has none back");
      } else if (!present && !edge.to().isPseudonode() && routers.containsKey(edge.to().system())) {
        add(
            Finding.Kind.TOPOLOGY_MISMATCH,
            ends,
            name(edge.from())
                + " has a link to "
                + name(edge.to())
                + " in topology "
                + topology
                + ", which that router is not in");
      }
    }
  }

  /** A former DIS's pseudonode lingers until it is purged or runs out, and no router lists it. */
  private static boolean isAbandoned(NodeId lan, NetworkMap map) {
    return map.edges().stream().noneMatch(edge -> edge.to().equals(lan));
  }

  private boolean isListedElsewhere(NetworkMap.Edge edge) {
    return linksOf(edge.to()).anyMatch(entry -> entry.neighbor().equals(edge.from()));
  }

  /** Such a link is out of use on purpose (RFC 5305 3). */
  private boolean isAtMaximumMetric(NodeId from, NodeId to) {
    return linksOf(from)
        .anyMatch(
            entry -> entry.neighbor().equals(to) && entry.metric() == ExtendedIsReach.MAX_METRIC);
  }

  private Stream<ExtendedIsReach.Entry> linksOf(NodeId node) {
    return Tlvs.entries(tlvsOf(node), ExtendedIsReach.class, ExtendedIsReach::entries).stream();
  }

  private List<Tlv> tlvsOf(NodeId node) {
    return byNode.getOrDefault(node, List.of()).stream()
        .flatMap(each -> each.lsp().tlvs().stream())
        .toList();
  }

  /** Such a router is overloaded by design. */
  private boolean onlyListens(NodeId node) {
    return tlvsOf(node).stream()
            .noneMatch(tlv -> tlv instanceof ExtendedIpReach || tlv instanceof IpReach)
        && linksOf(node).findAny().isPresent()
        && linksOf(node).allMatch(link -> link.metric() == ReverseMetric.LAST_RESORT);
  }

  private void checkOverload() {
    Map<SystemId, List<Topology>> overloaded = new TreeMap<>();
    maps.forEach((topology, map) ->
        map.nodes().stream()
            .filter(node -> node.overloaded() && !onlyListens(node.id()))
            .forEach(node ->
                overloaded
                    .computeIfAbsent(node.id().system(), _ -> new ArrayList<>())
                    .add(topology)));
    overloaded.forEach((system, in) ->
        add(
            Finding.Kind.OVERLOADED,
            List.of(system),
            name(system.node())
                + " is overloaded"
                + (in.contains(Topology.STANDARD) ? "" : " in topology " + in.getFirst())
                + ", so no traffic passes through it"));
  }

  /** Routers differ in how they read these attached bits, and so take different ways out. */
  private void checkExits(List<NetworkMap.Node> area) {
    if (level != Level.L1) {
      return;
    }
    for (SystemId exit : those(area, node -> node.overloaded() && node.attached())) {
      add(
          Finding.Kind.ATTACHED_BIT,
          List.of(exit),
          name(exit.node())
              + " is overloaded and still sets its attached bit; Tyet takes no default route to it, but FRR does, so traffic that leaves the area may loop or be lost");
    }
    maps.forEach((topology, map) -> {
      Predicate<NetworkMap.Node> ownBit =
          node -> map.node(node.id()).filter(NetworkMap.Node::attached).isPresent();
      List<SystemId> byOwnBit = those(area, ownBit);
      List<SystemId> byHeader =
          those(
              area,
              node -> node.attached() && map.node(node.id()).isPresent() && !ownBit.test(node));
      if (!byOwnBit.isEmpty() && !byHeader.isEmpty()) {
        add(
            Finding.Kind.ATTACHED_BIT,
            byHeader,
            "the attached bit of topology "
                + topology
                + " is set by "
                + names(byOwnBit)
                + ", and only the header's by "
                + names(byHeader)
                + "; Tyet follows the first and FRR the header, so with both in the area traffic that leaves it may loop");
      }
    });
  }

  private void checkTopologyZero() {
    for (LspStatus each : lsps) {
      for (int type :
          List.of(
              ExtendedIsReach.MT_TYPE,
              ExtendedIpReach.MT_IPV4_TYPE,
              ExtendedIpReach.MT_IPV6_TYPE)) {
        // A sound TLV of these types is left as octets only for this reason.
        if (!each.lsp().isPurge()
            && each.lsp().tlvs(type).stream().anyMatch(OpaqueTlv.class::isInstance)) {
          SystemId sender = each.lsp().id().system();
          add(
              Finding.Kind.IGNORED_TLV,
              List.of(sender),
              name(sender.node())
                  + " sends TLV "
                  + type
                  + " with topology 0, which must be ignored (RFC 5120 7), so the "
                  + (type == ExtendedIsReach.MT_TYPE ? "links" : "prefixes")
                  + " in it are not used");
        }
      }
    }
  }

  private static List<SystemId> those(List<NetworkMap.Node> area, Predicate<NetworkMap.Node> test) {
    return area.stream().filter(test).map(node -> node.id().system()).toList();
  }

  private String name(NodeId node) {
    String name =
        Optional.ofNullable(routers.get(node.system()))
            .map(NetworkMap.Node::hostname)
            .orElse(node.system().toString());
    return node.isPseudonode()
        ? "the LAN " + name + "." + HexFormat.of().toHexDigits(node.pseudonode(), 2)
        : name;
  }

  private String names(Collection<SystemId> systems) {
    return systems.stream()
            .limit(MOST_NAMED)
            .map(system -> name(system.node()))
            .collect(Collectors.joining(", "))
        + (systems.size() > MOST_NAMED ? " and " + (systems.size() - MOST_NAMED) + " more" : "");
  }

  private void add(Finding.Kind kind, Collection<SystemId> concerned, String message) {
    findings.add(new Finding(kind, level, List.copyOf(concerned), message));
  }

  /**
   * A router that only says that it joins parts takes any of its addresses for that, even an
   * anycast one.
   */
  private static boolean isMoreThanSupport(RouterCapability tlv) {
    return tlv.subTlvs().isEmpty()
        || Tlvs.subTlvs(tlv.subTlvs()).stream()
            .anyMatch(each ->
                each.type() != RouterCapability.MULTI_PART_SUPPORT
                    && each.type() != RouterCapability.IPV6_ROUTER_ID);
  }
}
