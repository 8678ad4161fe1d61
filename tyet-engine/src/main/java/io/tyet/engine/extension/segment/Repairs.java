package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.rib.Steering;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * TI-LFA in one mesh: the path that traffic will take after a failure, and the segments that hold
 * it there until then (RFC 9855).
 */
final class Repairs {
  private static final int MOST_VIEWS = 256;

  private final Mesh mesh;
  private final int self;
  private final Encoding encoding;
  private final int mostSegments;
  private final Runnable spfRan;
  private final Map<Failure, Tree> afterFailure = new HashMap<>();
  private final SequencedMap<List<Object>, View> views = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * What is taken to have failed: some of our interfaces, some routers and LANs, and whatever
   * shares these risks.
   */
  private record Failure(
      Set<Integer> interfaces, Set<NodeId> nodes, Set<Long> risks, Protection protection) {}

  /**
   * Another router's paths as they are before the failure.
   *
   * @param hit the nodes to which one of them meets the failure, or comes back here
   * @param astray those, and the nodes to which one leads through a router that cannot carry a
   *     segment
   */
  private record View(Tree tree, BitSet hit, BitSet astray) {}

  /**
   * Where traffic is going.
   *
   * @param offers what each router that has the prefix adds to its distance
   * @param lastLabels those that the router where the repair ends needs for the prefix, or null if
   *     it cannot take the packet
   */
  record Target(
      Family family,
      Map<SystemId, Long> offers,
      long ownMetric,
      Function<SystemId, @Nullable List<Integer>> lastLabels) {}

  Repairs(Mesh mesh, NodeId self, Encoding encoding, int mostSegments, Runnable spfRan) {
    this.mesh = mesh;
    this.self = mesh.index(self);
    this.encoding = encoding;
    this.mostSegments = mostSegments;
    this.spfRan = spfRan;
  }

  /** The repair for the worst failure of some next hops that leaves a path, or null. */
  Steering.@Nullable Repair find(List<NextHop> primaries, Target target) {
    return find(primaries, target, encoding.isRoutedAgain());
  }

  private Steering.@Nullable Repair find(
      List<NextHop> primaries, Target target, boolean routedAgain) {
    for (Failure failure : self < 0 ? List.<Failure>of() : failures(primaries)) {
      Tree after =
          afterFailure.computeIfAbsent(
              failure,
              _ -> {
                spfRan.run();
                return new Tree(mesh, self, edge -> !hits(failure, edge));
              });
      int nearest =
          target.offers.entrySet().stream()
              .min(
                  Comparator.comparingLong(
                      each -> after.distance(mesh.index(each.getKey().node())) + each.getValue()))
              .map(each -> mesh.index(each.getKey().node()))
              .orElse(-1);
      Steering.Repair repair =
          nearest == self || after.distance(nearest) >= Tree.UNREACHABLE
              ? null
              : along(after.path(nearest), failure, target, routedAgain);
      if (repair != null) {
        return repair;
      }
    }
    return null;
  }

  private List<Failure> failures(List<NextHop> primaries) {
    List<Mesh.Edge> own =
        mesh.edges.get(self).stream()
            .filter(edge ->
                primaries.stream()
                    .anyMatch(hop ->
                        hop.link() == requireNonNull(edge.exit()).link()
                            && hop.neighbor().equals(edge.exit().neighbor())))
            .toList();
    Set<Integer> interfaces = primaries.stream().map(NextHop::link).collect(Collectors.toSet());
    Set<NodeId> lans =
        own.stream()
            .map(edge -> edge.link().to())
            .filter(NodeId::isPseudonode)
            .collect(Collectors.toSet());
    Set<NodeId> withRouters =
        Stream.concat(lans.stream(), primaries.stream().map(hop -> hop.neighbor().node()))
            .collect(Collectors.toSet());
    Set<Long> risks =
        own.stream().flatMap(edge -> edge.risks().stream()).collect(Collectors.toSet());
    List<Failure> failures =
        new ArrayList<>(
            List.of(
                new Failure(interfaces, withRouters, risks, Protection.NODE),
                new Failure(interfaces, lans, risks, Protection.LINK)));
    if (!risks.isEmpty()) {
      failures.add(new Failure(interfaces, withRouters, Set.of(), Protection.SHARED_RISK));
      failures.add(new Failure(interfaces, lans, Set.of(), Protection.SHARED_RISK));
    }
    if (!lans.isEmpty()) {
      failures.add(
          new Failure(
              interfaces,
              Set.of(),
              Set.of(),
              risks.isEmpty() ? Protection.LINK : Protection.SHARED_RISK));
    }
    return failures;
  }

  private boolean hits(Failure failure, Mesh.Edge edge) {
    return (edge.exit() != null && failure.interfaces.contains(edge.exit().link()))
        || failure.nodes.contains(edge.link().to())
        || failure.nodes.contains(mesh.nodes.get(edge.to()).id())
        || !Collections.disjoint(edge.risks(), failure.risks);
  }

  private Steering.@Nullable Repair along(
      List<Mesh.Edge> path, Failure failure, Target target, boolean routedAgain) {
    List<Step> rest = Step.along(mesh, path.subList(1, path.size()));
    List<Step> steps = new ArrayList<>();
    int at = path.getFirst().to();
    while (!(isSafe(at, failure, target)
        && (steps.isEmpty() || encoding.mayEndAt(at, target.family)))) {
      Step step = rest.isEmpty() ? null : encoding.farthest(rest, astray(view(at, failure), rest));
      if (step == null) {
        return null;
      }
      steps.add(step);
      rest = Encoding.after(rest, step);
      at = step.to();
    }
    if (routedAgain && !steps.isEmpty() && !isRoutedAround(steps.getFirst().owner(), failure)) {
      Step toNeighbor = new Step(self, path.getFirst().to(), null);
      if (!encoding.has(toNeighbor) || !isRoutedAround(toNeighbor.to(), failure)) {
        return null;
      }
      steps.addFirst(toNeighbor);
    }
    SegmentList list = steps.isEmpty() ? SegmentList.NONE : encoding.encode(steps, target.family);
    if (list != null && list.sids().isEmpty()) {
      List<Integer> last = target.lastLabels.apply(mesh.nodes.get(at).system());
      list =
          last == null
              ? null
              : SegmentList.ofLabels(Stream.concat(list.labels().stream(), last.stream()).toList());
    }
    return list == null || list.labels().size() + list.sids().size() > mostSegments
        ? null
        : new Steering.Repair(
            requireNonNull(path.getFirst().exit()), list, protection(failure, target));
  }

  /**
   * Whether our route to a router's SIDs survives a failure. It may be on its own standby then.
   * Behind a LAN that standby can guard against another neighbour, and so lead through the failed
   * one, or to a SID whose standby leads back to it and wraps the packet without end.
   */
  private boolean isRoutedAround(int router, Failure failure) {
    boolean linkOnly = failure.nodes.stream().allMatch(NodeId::isPseudonode);
    if (linkOnly && failure.risks.isEmpty()) {
      return true;
    }
    Target locator =
        new Target(
            Family.IPV6,
            Map.of(mesh.nodes.get(router).system(), 0L),
            Tree.UNREACHABLE,
            _ -> List.of());
    Tree before = view(self, failure).tree;
    List<Mesh.Edge> primaries =
        mesh.edges.get(self).stream()
            .filter(edge -> before.behind(edge::equals).get(router))
            .toList();
    List<Mesh.Edge> alive = primaries.stream().filter(edge -> !hits(failure, edge)).toList();
    if (!alive.isEmpty()) {
      return alive.stream().allMatch(edge -> isSafe(edge.to(), failure, locator));
    }
    List<NextHop> cut = primaries.stream().map(edge -> requireNonNull(edge.exit())).toList();
    if (cut.stream()
        .allMatch(hop ->
            failure.interfaces.contains(hop.link())
                && (linkOnly || failure.nodes.contains(hop.neighbor().node())))) {
      // Its standby guards against the same failure.
      return true;
    }
    Steering.Repair standby = find(cut, locator, false);
    return standby != null
        && standby.segments().sids().isEmpty()
        && mesh.edges.get(self).stream()
            .anyMatch(edge ->
                standby.hop().equals(edge.exit())
                    && !hits(failure, edge)
                    && isSafe(edge.to(), failure, locator));
  }

  /**
   * A node segment goes to whichever router offers its prefix most cheaply, which may be a border
   * router of its area.
   */
  private BitSet astray(View view, List<Step> rest) {
    BitSet astray = (BitSet) view.astray.clone();
    for (Step step : rest) {
      Map<Integer, Long> offers = encoding.offers(step.to());
      long own = view.tree.distance(step.to()) + offers.getOrDefault(step.to(), 0L);
      offers.forEach((router, metric) -> {
        if (router >= 0
            && view.tree.distance(router) + metric <= own
            && (view.astray.get(router) || !encoding.carries(router))) {
          astray.set(step.to());
        }
      });
    }
    return astray;
  }

  /**
   * Where the neighbour has the prefix too, the other router may only be passing it on from there.
   */
  private static Protection protection(Failure failure, Target target) {
    return failure.protection == Protection.NODE
            && failure.nodes.stream()
                .anyMatch(node -> !node.isPseudonode() && target.offers.containsKey(node.system()))
        ? Protection.LINK
        : failure.protection;
  }

  /**
   * Whether a router's own route to the prefix avoids the failure, which puts it in the Q-space.
   */
  private boolean isSafe(int router, Failure failure, Target target) {
    if (target.offers.containsKey(mesh.nodes.get(router).system())) {
      return true;
    }
    View view = view(router, failure);
    long safe = Tree.UNREACHABLE;
    long unsafe = view.tree.distance(self) + target.ownMetric;
    for (Map.Entry<SystemId, Long> offer : target.offers.entrySet()) {
      int index = mesh.index(offer.getKey().node());
      long cost = view.tree.distance(index) + offer.getValue();
      if (index >= 0 && view.hit.get(index)) {
        unsafe = Math.min(unsafe, cost);
      } else {
        safe = Math.min(safe, cost);
      }
    }
    return safe < Math.min(unsafe, Tree.UNREACHABLE);
  }

  private View view(int router, Failure failure) {
    if (views.size() > MOST_VIEWS) {
      views.pollFirstEntry();
    }
    return views.computeIfAbsent(
        List.of(router, failure),
        _ -> {
          spfRan.run();
          Tree tree = new Tree(mesh, router, _ -> true);
          Predicate<Mesh.Edge> meets = edge -> edge.to() == self || hits(failure, edge);
          return new View(
              tree,
              tree.behind(meets),
              tree.behind(meets.or(edge -> !encoding.carries(edge.from()))));
        });
  }
}
