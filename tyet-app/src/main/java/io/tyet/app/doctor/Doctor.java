package io.tyet.app.doctor;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.NetworkMap;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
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

  public static List<Finding> examine(List<LspStatus> database, Level level) {
    Doctor doctor = new Doctor(database, level);
    doctor.checkStability();
    doctor.checkRouterIds();
    doctor.checkStyles();
    doctor.checkTopologies();
    doctor.maps.forEach(doctor::checkLinks);
    doctor.checkOverload();
    return doctor.findings.stream().distinct().toList();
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

  private void checkRouterIds() {
    Map<IpAddress, Set<SystemId>> owners = new TreeMap<>();
    for (LspStatus each : lsps) {
      for (Tlv tlv : each.lsp().isPurge() ? List.<Tlv>of() : each.lsp().tlvs()) {
        // A domain-wide TLV 242 may be another router's, passed on.
        IpAddress id =
            tlv instanceof TeRouterId te
                ? te.address()
                : tlv instanceof RouterCapability capability && !capability.domainWide()
                    ? capability.subject()
                    : null;
        if (id != null && !id.isUnspecified()) {
          owners.computeIfAbsent(id, _ -> new TreeSet<>()).add(each.lsp().id().system());
        }
      }
    }
    owners.forEach((id, systems) -> {
      if (systems.size() > 1) {
        add(
            Finding.Kind.DUPLICATE_ROUTER_ID,
            systems,
            names(systems) + " have the same router ID, " + id);
      }
    });
  }

  private void checkStyles() {
    List<SystemId> narrow = withStyle(MetricStyle.NARROW);
    List<SystemId> wide = withStyle(MetricStyle.WIDE);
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
  private void checkTopologies() {
    Set<SystemId> speakIpv6 =
        lsps.stream()
            .map(LspStatus::lsp)
            .filter(lsp ->
                ProtocolsSupported.familiesIn(lsp.tlvs(ProtocolsSupported.TYPE))
                    .contains(Family.IPV6))
            .map(lsp -> lsp.id().system())
            .collect(Collectors.toSet());
    List<SystemId> apart =
        routers.keySet().stream()
            .filter(system ->
                requireNonNull(routers.get(system)).topologies().contains(Topology.IPV6_UNICAST))
            .toList();
    speakIpv6.removeAll(Set.copyOf(apart));
    List<SystemId> together = routers.keySet().stream().filter(speakIpv6::contains).toList();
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
      if (edge.twoWay() || (edge.from().isPseudonode() && (!present || isListedElsewhere(edge)))) {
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
    return byNode.getOrDefault(node, List.of()).stream()
        .flatMap(each ->
            Tlvs.entries(each.lsp().tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries)
                .stream());
  }

  private void checkOverload() {
    Map<SystemId, List<Topology>> overloaded = new TreeMap<>();
    maps.forEach((topology, map) ->
        map.nodes().stream()
            .filter(NetworkMap.Node::overloaded)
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

  private List<SystemId> withStyle(MetricStyle style) {
    return routers.values().stream()
        .filter(node -> node.style() == style)
        .map(node -> node.id().system())
        .toList();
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
}
