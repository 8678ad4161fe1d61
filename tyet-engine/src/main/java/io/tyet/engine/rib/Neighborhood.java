package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Database;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Protection;
import io.tyet.engine.spf.Distances;
import io.tyet.engine.spf.FirstHop;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The neighbours of one level, topology and family, with their shortest paths, and the choice of a
 * standby among them (RFC 5286 3, RFC 8518).
 */
final class Neighborhood {
  private final LevelView view;
  private final Family family;
  private final LocalRisks risks;
  private final @Nullable Vertex self;
  private final Map<NextHop, FirstHop> firstHops = new TreeMap<>();
  private final Map<SystemId, Distances> trees = new HashMap<>();
  private final Queue<Vertex> unmeasured = new ArrayDeque<>();
  private final Distances.@Nullable Risks remoteRisks;

  /** A standby or null, and what it is good for. */
  record Choice(@Nullable NextHop standby, Protection protection) {}

  /** A neighbour that is loop-free for a prefix. Lower is better. */
  private record Candidate(
      NextHop hop,
      boolean sharesRisk,
      boolean avoidsNode,
      boolean avoidsLink,
      boolean downstream,
      long cost) {
    static final Comparator<Candidate> ORDER =
        Comparator.comparing(Candidate::sharesRisk)
            .thenComparing(each -> !each.avoidsNode)
            .thenComparing(each -> !each.avoidsLink)
            .thenComparing(each -> !each.downstream)
            .thenComparingLong(Candidate::cost);

    Protection protection() {
      return sharesRisk
          ? Protection.SHARED_RISK
          : !avoidsNode
              ? Protection.LINK
              : avoidsLink ? Protection.NODE : Protection.NODE_ON_SAME_LAN;
    }
  }

  Neighborhood(LevelView view, Family family, NodeId own, LocalRisks risks, Database database) {
    this.view = view;
    this.family = family;
    this.risks = risks;
    this.self = view.graph().find(own);
    this.remoteRisks = risks.in(database);
    view.firstHops(family).forEach(hop -> firstHops.put(hop.nextHop(), hop));
    if (firstHops.size() > 1) {
      firstHops.keySet().stream()
          .map(hop -> view.graph().find(hop.neighbor().node()))
          .filter(Objects::nonNull)
          .distinct()
          .forEach(unmeasured::add);
    }
  }

  /** Runs one more neighbour's SPF, and tells whether there was one to run. */
  boolean measure() {
    Vertex next = unmeasured.poll();
    if (next != null) {
      trees.put(next.id().system(), new Distances(view.graph(), next, family, remoteRisks));
    }
    return next != null;
  }

  /** Whether next hops have no link, neighbour or risk that they all depend on. */
  static boolean areIndependent(List<NextHop> hops, LocalRisks risks) {
    NextHop first = hops.getFirst();
    return hops.size() > 1
        && hops.stream().anyMatch(hop -> hop.link() != first.link())
        && hops.stream().anyMatch(hop -> !hop.neighbor().equals(first.neighbor()))
        && hops.stream().mapToLong(risks::of).reduce(-1, (a, b) -> a & b) == 0;
  }

  /**
   * The best standby for a route.
   *
   * @param offers those that a neighbour would choose among
   * @param cost ours, in the terms of {@link #cost}
   * @param ownMetric that of our own offer at this level, which would also draw a neighbour's
   *     traffic here
   */
  Choice choose(List<NextHop> primaries, List<Advert> offers, long cost, long ownMetric) {
    Protection lack = Protection.NO_OTHER_NEIGHBOR;
    Candidate best = null;
    for (FirstHop hop : firstHops.values()) {
      if (primaries.contains(hop.nextHop())) {
        continue;
      }
      Distances tree = isAllowed(hop) ? trees.get(hop.nextHop().neighbor()) : null;
      Candidate candidate =
          tree == null ? null : candidate(hop, tree, primaries, offers, cost, ownMetric);
      Protection why =
          tree == null
              ? Protection.NEIGHBORS_EXCLUDED
              : candidate == null ? Protection.WOULD_LOOP : Protection.SAME_FAILURE;
      lack = why.compareTo(lack) > 0 ? why : lack;
      if (candidate != null
          && (candidate.avoidsLink || candidate.avoidsNode)
          && (best == null || Candidate.ORDER.compare(candidate, best) < 0)) {
        best = candidate;
      }
    }
    return best != null
        ? new Choice(best.hop, best.protection())
        : new Choice(null, primaries.size() == 1 ? lack : amongThemselves(primaries));
  }

  /** What an offer adds to the distance. Among equal external metrics only the distance counts. */
  static long cost(long distance, Advert offer) {
    return distance + (offer.reach.externalMetric() ? 0 : offer.reach.metric());
  }

  /** Equal paths that share something still protect each other against the rest. */
  private Protection amongThemselves(List<NextHop> primaries) {
    boolean oneLink = primaries.stream().allMatch(hop -> hop.link() == primaries.getFirst().link());
    return oneLink
        ? Protection.NODE_ON_SAME_LAN
        : primaries.stream().mapToLong(risks::of).reduce(-1, (a, b) -> a & b) != 0
            ? Protection.SHARED_RISK
            : Protection.LINK;
  }

  /** RFC 5286 3.5. A drained link is left alone too. */
  private boolean isAllowed(FirstHop hop) {
    Vertex neighbor = view.graph().find(hop.nextHop().neighbor().node());
    Vertex back = hop.lan() == null ? self : view.graph().find(hop.lan());
    return neighbor != null
        && back != null
        && neighbor.supports(family)
        && !neighbor.isOverloaded()
        && neighbor.offers(back)
        && hop.metric() < ReverseMetric.LAST_RESORT;
  }

  private @Nullable Candidate candidate(
      FirstHop hop,
      Distances tree,
      List<NextHop> primaries,
      List<Advert> offers,
      long cost,
      long ownMetric) {
    Vertex here = requireNonNull(self);
    // RFC 8518 3: a neighbour that advertises the prefix keeps its traffic, whatever the metric.
    boolean originates =
        offers.stream()
            .anyMatch(offer -> offer.vertex.id().system().equals(hop.nextHop().neighbor()));
    long theirs = cost(tree, offers);
    long throughUs =
        tree.to(here) + Math.min(ownMetric, here.isOverloaded() ? Distances.UNREACHABLE : cost);
    if (!originates
        && (theirs >= Math.min(throughUs, Distances.UNREACHABLE)
            || (family == Family.IPV4 && theirs > view.pathLimit()))) {
      return null;
    }
    boolean avoidsNode = true;
    boolean avoidsLink = true;
    long primaryRisks = 0;
    for (NextHop primary : primaries) {
      FirstHop first = firstHops.get(primary);
      Vertex lan = first == null || first.lan() == null ? null : view.graph().find(first.lan());
      avoidsNode &=
          !primary.neighbor().equals(hop.nextHop().neighbor())
              && (originates || theirs < through(primary.neighbor(), tree, offers));
      // Inequality 4.
      avoidsLink &=
          primary.link() != hop.nextHop().link()
              && (first == null
                  || lan == null
                  || (!Objects.equals(hop.lan(), first.lan())
                      && (originates || theirs < tree.to(lan) + cost - first.metric())));
      primaryRisks |= risks.of(primary);
    }
    long ownRisks = risks.of(hop.nextHop());
    for (Advert offer : originates ? List.<Advert>of() : offers) {
      ownRisks |= cost(tree.to(offer.vertex), offer) == theirs ? tree.risksTo(offer.vertex) : 0;
    }
    return new Candidate(
        hop.nextHop(),
        (ownRisks & primaryRisks) != 0,
        avoidsNode,
        avoidsLink,
        theirs < cost,
        hop.metric() + theirs);
  }

  /**
   * A neighbour's cost by way of a primary neighbour (inequality 3). An overloaded one passes
   * nothing on.
   */
  private long through(SystemId primary, Distances tree, List<Advert> offers) {
    Vertex vertex = view.graph().find(primary.node());
    Distances onward = trees.get(primary);
    return vertex == null || onward == null
        ? 0
        : tree.to(vertex)
            + cost(
                onward,
                vertex.isOverloaded()
                    ? offers.stream().filter(offer -> offer.vertex.equals(vertex)).toList()
                    : offers);
  }

  private static long cost(Distances tree, List<Advert> offers) {
    long least = Distances.UNREACHABLE;
    for (Advert offer : offers) {
      least = Math.min(least, cost(tree.to(offer.vertex), offer));
    }
    return least;
  }
}
