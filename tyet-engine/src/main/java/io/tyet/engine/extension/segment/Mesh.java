package io.tyet.engine.extension.segment;

import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One level's routers and links, as one algorithm sees them in one topology and family. Parallel
 * links stay apart.
 */
final class Mesh {
  final int topology;
  final Family family;
  final Algorithm algorithm;
  final List<Node> nodes;
  final List<List<Edge>> edges = new ArrayList<>();
  private final Map<NodeId, Integer> indexes = new HashMap<>();

  /**
   * A usable link.
   *
   * @param exit the next hop, for a link of this router's own, which leads past a LAN to the
   *     neighbour
   * @param risks as either end gives them
   */
  record Edge(
      int from, int to, long cost, Node.Link link, @Nullable NextHop exit, Set<Long> risks) {}

  /** The links of {@code self} are taken from its exits, and not from its LSP, which may lag. */
  Mesh(
      Collection<Node> all,
      int topology,
      Family family,
      Algorithm algorithm,
      @Nullable NodeId self,
      List<Exit> exits) {
    this.topology = topology;
    this.family = family;
    this.algorithm = algorithm;
    this.nodes =
        all.stream()
            .filter(node ->
                node.id().isPseudonode()
                    || node.id().equals(self)
                    || (node.overloaded().containsKey(topology)
                        && node.families().contains(family)
                        && node.algorithms().contains(algorithm.id())))
            .toList();
    nodes.forEach(node -> indexes.put(node.id(), indexes.size()));
    List<Map<NodeId, List<Node.Link>>> links =
        nodes.stream()
            .<Map<NodeId, List<Node.Link>>>map(node ->
                node.links().stream()
                    .filter(link -> link.topology() == (node.id().isPseudonode() ? 0 : topology))
                    .collect(
                        Collectors.groupingBy(
                            Node.Link::to, LinkedHashMap::new, Collectors.toList())))
            .toList();
    for (Node node : nodes) {
      List<Edge> own = new ArrayList<>();
      if (node.id().equals(self)) {
        exits.forEach(exit -> addExit(node, exit, links, own));
      } else {
        links
            .get(edges.size())
            .values()
            .forEach(parallel ->
                parallel.forEach(
                    link -> Optional.ofNullable(edge(node, link, links)).ifPresent(own::add)));
      }
      edges.add(own);
    }
  }

  /** Gives -1 for a node that takes no part. */
  int index(NodeId id) {
    return indexes.getOrDefault(id, -1);
  }

  boolean isLan(int index) {
    return nodes.get(index).id().isPseudonode();
  }

  boolean isOverloaded(int index) {
    return !isLan(index) && nodes.get(index).overloaded().getOrDefault(topology, false);
  }

  /** Null unless the link is usable and the far end reports one back (ISO 10589 7.2.8.2). */
  private @Nullable Edge edge(Node from, Node.Link link, List<Map<NodeId, List<Node.Link>>> links) {
    int to = index(link.to());
    List<Node.Link> back = to < 0 ? null : links.get(to).get(from.id());
    Integer cost = from.id().isPseudonode() ? algorithm.costFromLan(link) : algorithm.cost(link);
    if (back == null || cost == null) {
      return null;
    }
    // Of parallel links, it is not known which is the way back of which.
    Set<Long> theirs = back.size() == 1 ? back.getFirst().risks() : Set.of();
    return new Edge(
        index(from.id()),
        to,
        cost,
        link,
        null,
        theirs.isEmpty()
            ? link.risks()
            : Stream.concat(theirs.stream(), link.risks().stream()).collect(Collectors.toSet()));
  }

  private void addExit(
      Node self, Exit exit, List<Map<NodeId, List<Node.Link>>> links, List<Edge> into) {
    Edge first = edge(self, exit.link(), links);
    if (first != null && !isLan(first.to)) {
      into.add(new Edge(first.from, first.to, first.cost, first.link, exit.hop(), first.risks));
    } else if (first != null) {
      links.get(first.to).getOrDefault(exit.hop().neighbor().node(), List.of()).stream()
          .map(link -> edge(nodes.get(first.to), link, links))
          .filter(Objects::nonNull)
          .limit(1)
          .forEach(second ->
              into.add(
                  new Edge(
                      first.from,
                      second.to,
                      first.cost + second.cost,
                      first.link,
                      exit.hop(),
                      Stream.concat(first.risks.stream(), second.risks.stream())
                          .collect(Collectors.toSet()))));
    }
  }
}
