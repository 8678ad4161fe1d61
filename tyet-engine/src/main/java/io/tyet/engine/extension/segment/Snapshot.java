package io.tyet.engine.extension.segment;

import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.traffic.SegmentDatabase;
import io.tyet.engine.traffic.SegmentRouter;
import io.tyet.engine.traffic.TeLink;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The databases at one moment, for people and programs. It needs no setting. */
public final class Snapshot implements SegmentDatabase {
  private final Map<Level, Collection<Node>> nodes = new EnumMap<>(Level.class);
  private final Map<Level, List<Node>> routers = new EnumMap<>(Level.class);
  private final Map<Family, Integer> topologies = new EnumMap<>(Family.class);

  public Snapshot(RoutingCore core) {
    Stream.of(Family.values())
        .forEach(family -> topologies.put(family, core.config().unicastTopology(family).id()));
    for (Level level : core.config().levels().list()) {
      Collection<Node> all = Node.readAll(core.database(level)).values();
      nodes.put(level, all);
      routers.put(
          level,
          all.stream()
              .filter(node ->
                  !node.id().isPseudonode()
                      && node.hasSegments()
                      && core.reaches(level, node.system()))
              .toList());
    }
  }

  @Override
  public List<SegmentRouter> routers(Level level) {
    return List.copyOf(routers.getOrDefault(level, List.of()));
  }

  @Override
  public Optional<SegmentList> labels(List<TeLink> path, Family family) {
    PrefixSids sids = new PrefixSids(routers, each -> topologies.getOrDefault(each, 0), null);
    return list(
        path,
        family,
        true,
        mesh -> new LabelEncoding(mesh, path.getFirst().level(), sids, (_, _) -> false));
  }

  @Override
  public Optional<SegmentList> sids(List<TeLink> path) {
    return list(path, Family.IPV6, false, mesh -> new SidEncoding(mesh, _ -> false));
  }

  /**
   * A path that changes level has no list, because shortest paths there go by more than distance.
   */
  private Optional<SegmentList> list(
      List<TeLink> path, Family family, boolean labels, Function<Mesh, Encoding> kind) {
    if (path.isEmpty()
        || path.stream().map(TeLink::level).distinct().count() > 1
        || routers(path.getFirst().level()).isEmpty()) {
      return Optional.empty();
    }
    Mesh mesh =
        new Mesh(
            nodes.getOrDefault(path.getFirst().level(), List.of()),
            topologies.getOrDefault(family, 0),
            family,
            Algorithm.SHORTEST_PATH,
            null,
            List.of());
    List<Mesh.Edge> edges =
        path.stream()
            .filter(link -> mesh.index(link.from()) >= 0)
            .flatMap(link ->
                mesh.edges.get(mesh.index(link.from())).stream()
                    .filter(edge ->
                        edge.link().to().equals(link.to())
                            && edge.link().attributes().key().equals(link.attributes().key()))
                    .min(Comparator.comparing(edge -> edge.link().metric() != link.metric()))
                    .stream())
            .toList();
    if (edges.size() < path.size() || !kind.apply(mesh).carries(edges.getFirst().from())) {
      return Optional.empty();
    }
    Encoding encoding = kind.apply(mesh);
    Set<Mesh.Edge> onPath = Collections.newSetFromMap(new IdentityHashMap<>());
    onPath.addAll(edges);
    List<Step> rest = Step.along(mesh, edges);
    List<Step> steps = new ArrayList<>();
    // Labels are pushed toward a chosen neighbour, and so the first link needs none.
    for (rest = rest.subList(labels ? 1 : 0, rest.size());
        !rest.isEmpty();
        rest = Encoding.after(rest, steps.getLast())) {
      // An End.X SID is routed to its router and then crosses a link, so one SID does for two
      // steps.
      boolean crosses =
          !labels
              && !steps.isEmpty()
              && steps.getLast().link() == null
              && encoding.has(rest.getFirst());
      Step step =
          crosses
              ? rest.getFirst()
              : encoding.farthest(
                  rest,
                  new Tree(mesh, rest.getFirst().from(), _ -> true)
                      .behind(edge -> !onPath.contains(edge) || !encoding.carries(edge.from())));
      if (step == null) {
        return Optional.empty();
      }
      steps.add(step);
    }
    return Optional.ofNullable(encoding.encode(steps, null));
  }
}
