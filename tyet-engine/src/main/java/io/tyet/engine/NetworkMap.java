package io.tyet.engine;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.spf.Graph;
import io.tyet.engine.spf.PathTrace;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The routers, LANs and links that one level's LSPs describe in one topology. It never changes, and
 * any thread may use it.
 */
public final class NetworkMap {
  private final TlvSelection selection;
  private final List<LspContents> contents = new ArrayList<>();
  private final SortedMap<NodeId, Node> nodes = new TreeMap<>();
  private final Map<NodeId, Map<NodeId, Integer>> metrics = new TreeMap<>();

  /**
   * A router, or the pseudonode of a LAN.
   *
   * @param style null if it advertises neither links nor IPv4 prefixes
   * @param topologies all that the router is in
   */
  public record Node(
      NodeId id,
      @Nullable String hostname,
      List<AreaAddress> areas,
      boolean overloaded,
      boolean attached,
      @Nullable MetricStyle style,
      List<Topology> topologies) {}

  /**
   * One direction between two nodes, at its lowest metric.
   *
   * @param twoWay whether the far end advertises a link back, without which no path uses it
   */
  public record Edge(NodeId from, NodeId to, int metric, boolean twoWay) {}

  /** All the shortest paths between two routers. */
  public record Paths(long cost, List<Edge> edges) {}

  /** Reads the LSPs of the level, in either metric style, and ignores the others. */
  public NetworkMap(Collection<LspStatus> database, Level level, Topology topology) {
    selection =
        new TlvSelection(
            topology,
            Set.of(Family.values()),
            topology.equals(Topology.STANDARD) ? MetricStyle.BOTH : MetricStyle.WIDE,
            MetricKind.DEFAULT,
            false,
            false);
    List<Lsp> lsps =
        database.stream()
            .map(LspStatus::lsp)
            .filter(lsp -> lsp.level() == level && !lsp.isPurge())
            .sorted(Comparator.comparing(Lsp::id))
            .toList();
    lsps.stream()
        .collect(Collectors.groupingBy(lsp -> lsp.id().node(), TreeMap::new, Collectors.toList()))
        .forEach(this::add);
  }

  public List<Node> nodes() {
    return List.copyOf(nodes.values());
  }

  public Optional<Node> node(NodeId id) {
    return Optional.ofNullable(nodes.get(id));
  }

  /** The links that are advertised for use, even toward a node that is not in the map. */
  public List<Edge> edges() {
    return metrics.entrySet().stream()
        .flatMap(from -> from.getValue().keySet().stream().map(to -> edge(from.getKey(), to)))
        .filter(edge -> Neighbor.isUsable(edge.metric()))
        .toList();
  }

  /** The paths that routers would calculate, which pass through no overloaded one. */
  public Optional<Paths> paths(SystemId from, SystemId to) {
    Graph graph = new Graph(selection);
    contents.forEach(each -> graph.update(each.id(), each));
    List<Edge> edges = new ArrayList<>();
    Long cost = PathTrace.run(graph, from.node(), to.node(), (a, b) -> edges.add(edge(a, b)));
    return cost == null
        ? Optional.empty()
        : Optional.of(new Paths(cost, List.copyOf(edges.reversed())));
  }

  private Edge edge(NodeId from, NodeId to) {
    return new Edge(
        from,
        to,
        requireNonNull(requireNonNull(metrics.get(from)).get(to)),
        metrics.getOrDefault(to, Map.of()).containsKey(from));
  }

  /** Other fragments count only beside fragment 0 (ISO 10589 7.2.5). */
  private void add(NodeId id, List<Lsp> fragments) {
    LspContents first = new LspContents(fragments.getFirst());
    MultiTopology.Entry standing =
        id.isPseudonode()
            ? new MultiTopology.Entry(0, false, false)
            : first.standing(selection).orElse(null);
    if (fragments.getFirst().id().fragment() != 0 || standing == null) {
      return;
    }
    List<Tlv> tlvs = fragments.stream().flatMap(lsp -> lsp.tlvs().stream()).toList();
    nodes.put(
        id,
        new Node(
            id,
            Tlvs.first(tlvs, Hostname.class).map(Hostname::name).orElse(null),
            first.areas(),
            standing.overloaded(),
            standing.attached(),
            LspContents.style(tlvs),
            MultiTopology.in(tlvs).stream()
                .map(entry -> new Topology(entry.id()))
                .distinct()
                .sorted()
                .toList()));
    Map<NodeId, Integer> links = new TreeMap<>();
    List<LspContents> joined = LspContents.joined(fragments);
    contents.addAll(joined);
    joined.forEach(fragment ->
        fragment
            .neighbors(selection)
            .forEach(each -> links.merge(each.node(), each.metric(), Math::min)));
    metrics.put(id, links);
  }
}
