package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Decides what our LSPs say of a prefix at each level (RFC 1195 3.2, RFC 5302 2). */
final class Exporter {
  private final Exports exports;
  private final ComponentListener components;
  private final SortedSet<IpPrefix> withheld = new TreeSet<>();

  /** The advertisements that are unchanged, but whose encoding may not be. */
  private final Backlog<Destination> repeats;

  private RouterConfig config;
  private RoutePolicies policies = RoutePolicies.DEFAULT;
  private boolean overloaded;
  private boolean silent;
  private boolean highMetrics;
  private boolean leavesExit;
  private boolean leavesLeaks;
  private Summaries summaries;
  @Nullable Steering steering;

  /** For each level: what is advertised, and what is counted as a component of summaries. */
  static final class State {
    final @Nullable Reach[] advertised = new Reach[2];
    final @Nullable Reach[] summarized = new Reach[2];
  }

  Exporter(Timers timers, RouterConfig config, Exports exports, ComponentListener components) {
    this.repeats = new Backlog<>(timers, this::repeat);
    this.components = components;
    this.exports = exports;
    this.config = config;
    this.summaries = new Summaries(List.of());
  }

  /** Starts over: every destination must then be exported again. */
  void configure(
      RouterConfig newConfig,
      TopologyPlan plan,
      OperatingState operating,
      Collection<Destination> destinations) {
    config = newConfig;
    policies = plan.policies();
    overloaded = operating.overloaded() || plan.overloaded();
    silent = operating.silent() || operating.listening();
    highMetrics = operating.highMetrics();
    summaries = new Summaries(policies.summaries());
    withheld.clear();
    repeats.clear();
    for (Destination destination : destinations) {
      if (destination.exported != null) {
        Arrays.fill(destination.exported.summarized, null);
      }
    }
  }

  /**
   * Takes in whether another border router is left to lead out of the area, and whether its
   * attached bit will do for what we leak down. Tells whether every destination must be exported
   * again.
   */
  boolean leaveExit(boolean leaves, boolean withLeaks) {
    boolean changed = leaves != leavesExit || withLeaks != leavesLeaks;
    leavesExit = leaves;
    leavesLeaks = withLeaks;
    return changed;
  }

  /** Whether a summary stands for anything in IS-IS, and not just for what we redistribute. */
  boolean summarisesArea(Summary summary) {
    return summaries.hasInnerComponents(summary);
  }

  /** Whether a route of a level may bear on our LSPs. */
  boolean mayPassOn(Level from) {
    return !summaries.isEmpty()
        || (config.levels() == Levels.BOTH && !policy(from.other()).rules().isEmpty());
  }

  @Nullable IpPrefix pollChangedSummary() {
    return summaries.pollChanged();
  }

  /**
   * Brings our LSPs in line with a destination's choice.
   *
   * @param tos gives the optional metrics of the route to the prefix
   * @param again tell of an advertisement even if it is unchanged, as its encoding may not be
   */
  void export(Destination destination, Function<IpPrefix, TosMetrics> tos, boolean again) {
    if (destination.exported == null
        && destination.own == null
        && config.levels() != Levels.BOTH
        && summaries.isEmpty()) {
      return;
    }
    State state = destination.exported != null ? destination.exported : new State();
    boolean used = false;
    boolean unchanged = false;
    for (Level level : Levels.BOTH.list()) {
      boolean runs = config.levels().has(level);
      Reach own = runs && destination.own != null ? ownAdvert(destination.own, level) : null;
      Reach crossing = runs && own == null ? crossing(destination, level, tos) : null;
      // An interface's prefix belongs to its own area, whatever is summarised into that.
      boolean exempt = own != null && level == Level.L1 && !own.external();
      Reach component =
          exempt || !summaries.covers(level, destination.prefix)
              ? null
              : own != null ? own : crossing;
      recount(state, level, component);
      summaries.noteOffers(level, destination);
      summaries.noteOrigin(
          level, destination.prefix, component != null && (own == null || !own.external()));
      boolean exposed =
          summaries.exposes(
              level,
              destination.prefix,
              component != null && !isKnownAt(level.other(), destination));
      Reach advert = exempt || overloaded ? null : summary(level, destination);
      if (advert != null && component != null && component.externalMetric()) {
        // The summary is its own component, and must not outrank the route that it stands for.
        advert = advert.with(new RouteAttributes(null, true, null));
      }
      // An overloaded router advertises no summary, and so must not hide its own prefixes.
      if (advert == null && (component == null || overloaded || exposed)) {
        advert = own != null ? own : filtered(destination, level, crossing);
      }
      // A default route draws transit traffic as the attached bit does.
      advert = silent || (overloaded && destination.prefix.length() == 0) ? null : advert;
      advert = advert != null && highMetrics ? asLastResort(destination, level, advert) : advert;
      boolean changed = !Objects.equals(advert, state.advertised[level.ordinal()]);
      if (runs && changed) {
        tell(level, destination, advert);
      }
      unchanged |= advert != null && !changed;
      state.advertised[level.ordinal()] = advert;
      used |= advert != null || component != null;
    }
    destination.exported = used ? state : null;
    if (isWithheld(destination)) {
      withheld.add(destination.prefix);
    } else if (!withheld.isEmpty()) {
      withheld.remove(destination.prefix);
    }
    if (again && unchanged) {
      repeats.add(destination);
    }
  }

  boolean isCatchingUp() {
    return !repeats.isEmpty();
  }

  void close() {
    repeats.clear();
  }

  private void repeat(Destination destination) {
    State state = destination.exported;
    for (Level level : config.levels().list()) {
      if (state != null && state.advertised[level.ordinal()] != null) {
        tell(level, destination, state.advertised[level.ordinal()]);
      }
    }
  }

  private void tell(Level level, Destination destination, @Nullable Reach advert) {
    exports.export(
        level,
        destination.prefix,
        advert,
        destination.own != null && destination.own.origin() == OwnPrefix.Origin.INTERFACE);
  }

  /** The area's prefixes that level 2 lacks, because we redistribute them into level 1 alone. */
  SortedSet<IpPrefix> withheld() {
    return withheld;
  }

  private boolean isWithheld(Destination destination) {
    OwnPrefix own = destination.own;
    Advert offer =
        own == null
                || own.origin() != OwnPrefix.Origin.REDISTRIBUTED
                || own.adverts().containsKey(Level.L2)
                || config.levels() != Levels.BOTH
                || overloaded
            ? null
            : destination.bestDisplaced(Level.L2);
    return offer != null
        && !destination.isOffered(Level.L2)
        && !summaries.covers(Level.L2, destination.prefix)
        && decide(Level.L2, destination.reachOf(offer), offer.vertex.id().system()) != null;
  }

  /**
   * Whether packets for the prefix are dropped here, because it is a summary that we advertise and
   * any route to it could lead back to us (RFC 1195 3.10.2).
   */
  boolean discards(Destination destination) {
    return isSummaryPreferred(destination, false);
  }

  /**
   * The same for the optional metrics. A summary has none, so an offer of its own type that has one
   * is better at any cost.
   */
  boolean discardsByTos(Destination destination) {
    return isSummaryPreferred(destination, true);
  }

  private boolean isSummaryPreferred(Destination destination, boolean byTos) {
    if (summaries.isEmpty() || destination.own != null || overloaded) {
      return false;
    }
    Advert best = destination.best;
    for (Level level : config.levels().list()) {
      Reach summary = summary(level, destination);
      if (summary != null && (best == null || !outranks(best, summary, level, byTos))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Every router on the way to an offer that is cheaper than our summary finds it so too. One from
   * our own area is most likely the same summary, whose router may lack a blackhole route and send
   * the traffic back.
   */
  private boolean outranks(Advert offer, Reach summary, Level into, boolean byTos) {
    int order = offer.type.compareTo(RouteType.of(into, summary.down(), false));
    return offer.type.leaksInto(into)
        || order < 0
        || (order == 0
            && into == Level.L2
            && Collections.disjoint(offer.vertex.areas(), config.areas())
            && (byTos || offer.cost() < config.metricStyle().clamp(summary.metric())));
  }

  /**
   * High link metrics count only from this router onward, so a summary, a redistributed prefix or a
   * metric set by a policy would go on drawing traffic. A default route or a longer prefix outranks
   * another router's attached bit at any metric, and so goes with our own bit, unless the default
   * route leads somewhere that level 2 does not.
   */
  private @Nullable Reach asLastResort(Destination destination, Level level, Reach advert) {
    OwnPrefix.Origin origin = destination.own == null ? null : destination.own.origin();
    boolean replaced =
        (destination.prefix.length() == 0 && origin != null)
            ? leavesExit
                && (origin == OwnPrefix.Origin.UNCONDITIONAL
                    || destination.isOfferedByAnotherArea(config.areas()))
            : leavesLeaks && advert.down() && origin == null;
    if (level == Level.L1 && replaced) {
      return null;
    }
    return origin == OwnPrefix.Origin.INTERFACE || advert.metric() >= ReverseMetric.LAST_RESORT
        ? advert
        : advert.with(new RouteAttributes(advert.metric() + ReverseMetric.LAST_RESORT, null, null));
  }

  /**
   * Whether the other routers of a level may know a prefix itself. Only an interface's is surely
   * ours alone: routers that share a summary usually redistribute the same routes.
   */
  private boolean isKnownAt(Level level, Destination destination) {
    if (destination.own == null || destination.own.origin() != OwnPrefix.Origin.INTERFACE) {
      return true;
    }
    Reach own = destination.own.adverts().get(level);
    return own != null
        && ((level == Level.L1 && !own.external()) || !summaries.covers(level, destination.prefix));
  }

  /**
   * The offer that may cross into a level. Only a route that is used does (RFC 5302 3.3), but an
   * interface's subnet that we leave to others to advertise is delivered here all the same.
   */
  private static @Nullable Advert crossingOffer(Destination destination, Level into) {
    OwnPrefix own = destination.own;
    return own != null && own.origin() == OwnPrefix.Origin.INTERFACE
        ? destination.bestDisplaced(into)
        : destination.best;
  }

  /** What we say of an interface's prefix at the other level, or null. */
  private static @Nullable Reach ownSource(Destination destination, Level into) {
    OwnPrefix own = destination.own;
    Reach ours =
        own != null && own.origin() == OwnPrefix.Origin.INTERFACE
            ? own.adverts().get(into.other())
            : null;
    return ours == null || ours.external() ? null : ours;
  }

  /** The route as the other level has it. */
  private @Nullable Reach crossing(
      Destination destination, Level into, Function<IpPrefix, TosMetrics> tos) {
    Reach source = ownSource(destination, into);
    if (source != null) {
      // A SID of the router's own is not readvertised, at whichever level (RFC 8667 2.1.1.2).
      return crossed(
          source,
          into,
          source.metric(),
          source.tos(),
          source.attributes().sids().isEmpty()
              ? source.attributes().forAnotherLevel()
              : source.attributes());
    }
    Advert best = crossingOffer(destination, into);
    // Others' prefixes would draw transit traffic to an overloaded router (RFC 3787 4).
    if (best == null
        || !best.type.leaksInto(into)
        || overloaded
        || (policy(into).rules().isEmpty() && summaries.isEmpty())) {
      return null;
    }
    Reach learned = destination.reachOf(best);
    PrefixAttributes attributes = carried(learned, into);
    return crossed(
        learned,
        into,
        best.metric(),
        tos.apply(destination.prefix),
        // With no route to the prefix, we have no label for its SID.
        destination.best == null && !attributes.sids().isEmpty()
            ? attributes.withSids(List.of())
            : attributes);
  }

  private PrefixAttributes carried(Reach learned, Level into) {
    return withFlexibleSids(
        learned.attributes().forAnotherLevel(),
        algorithm -> requireNonNull(steering).passesOn(learned.prefix(), algorithm, into));
  }

  /** A SID may be originated only for an algorithm that we advertise (RFC 8667 2.1). */
  private @Nullable Reach ownAdvert(OwnPrefix own, Level level) {
    Reach reach = own.adverts().get(level);
    return reach == null || steering == null
        ? reach
        : new Reach(
            reach.prefix(),
            reach.metric(),
            reach.down(),
            reach.external(),
            reach.externalMetric(),
            withFlexibleSids(
                reach.attributes(),
                algorithm -> requireNonNull(steering).takesPart(algorithm, level)),
            reach.tos());
  }

  /** Leaves out the SIDs of the flexible algorithms that are not wanted. */
  private PrefixAttributes withFlexibleSids(PrefixAttributes all, IntPredicate wanted) {
    List<PrefixSid> sids = steering == null ? List.of() : all.sids();
    List<PrefixSid> kept =
        sids.stream()
            .filter(
                sid -> sid.algorithm() < AlgorithmDefinition.FIRST || wanted.test(sid.algorithm()))
            .toList();
    return kept.size() == sids.size() ? all : all.withSids(kept);
  }

  private static Reach crossed(
      Reach source, Level into, long metric, TosMetrics tos, PrefixAttributes attributes) {
    return new Reach(
        source.prefix(),
        metric,
        into == Level.L1,
        source.external(),
        source.externalMetric(),
        attributes,
        tos);
  }

  private @Nullable Reach filtered(Destination destination, Level into, @Nullable Reach crossing) {
    if (crossing == null) {
      return null;
    }
    Advert offer = ownSource(destination, into) == null ? crossingOffer(destination, into) : null;
    SystemId advertiser = offer == null ? config.system() : offer.vertex.id().system();
    RouteAttributes set = decide(into, crossing, advertiser);
    return set == null ? null : crossing.with(set);
  }

  private @Nullable RouteAttributes decide(Level into, Reach route, SystemId advertiser) {
    List<RouteSource> sources =
        List.of(
            new RouteSource.Advertiser(advertiser),
            route.external() ? RouteSource.Kind.EXTERNAL : RouteSource.Kind.INTERNAL);
    return policy(into).decide(route.prefix(), route.attributes(), sources);
  }

  private @Nullable Reach summary(Level into, Destination destination) {
    return summaries.advert(
        into, destination.prefix, into == Level.L1 && config.levels() == Levels.BOTH);
  }

  private Policy policy(Level into) {
    return into == Level.L2 ? policies.leakUp() : policies.leakDown();
  }

  private void recount(State state, Level level, @Nullable Reach component) {
    Reach counted = state.summarized[level.ordinal()];
    if (!Objects.equals(counted, component)) {
      if (component != null) {
        summaries.count(level, component, 1);
      }
      if (counted != null) {
        summaries.count(level, counted, -1);
      }
      state.summarized[level.ordinal()] = component;
      Reach either = counted == null ? component : component == null ? counted : null;
      if (either != null && config.pulses() != null) {
        summaries
            .hiding(level, either.prefix())
            .forEach(
                summary -> components.changed(level, summary, either.prefix(), component != null));
      }
    }
  }
}
