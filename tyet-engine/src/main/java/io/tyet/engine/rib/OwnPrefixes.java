package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.Link;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives what the router advertises of itself: interfaces, redistribution and a default route. */
public final class OwnPrefixes {
  /** The sub-TLV of prefix attribute flags, with none of them set (RFC 7794 2.1). */
  private static final PrefixAttributes CLEAR_FLAGS = PrefixAttributes.of(Octets.ofHex("040100"));

  private final BiConsumer<IpPrefix, @Nullable OwnPrefix> listener;
  private final Map<IpPrefix, ForeignRoutes> foreign;
  private final Backlog<IpPrefix> backlog;
  private RouterConfig config;
  private TopologyPlan plan;
  private Map<IpPrefix, OwnPrefix> interfaces = Map.of();
  private Set<IpPrefix> connected = Set.of();

  OwnPrefixes(
      Timers timers,
      RouterConfig config,
      TopologyPlan plan,
      Map<IpPrefix, ForeignRoutes> foreign,
      BiConsumer<IpPrefix, @Nullable OwnPrefix> listener) {
    this.foreign = foreign;
    this.plan = plan;
    this.config = config;
    this.listener = listener;
    this.backlog = new Backlog<>(timers, this::derive);
  }

  void configure(RouterConfig newConfig, TopologyPlan newPlan) {
    plan = newPlan;
    config = newConfig;
    Stream.of(
            connected.stream(),
            foreign.keySet().stream(),
            Stream.of(Family.values()).map(IpPrefix::defaultRoute))
        .flatMap(prefixes -> prefixes)
        .forEach(backlog::add);
  }

  public void followLinks(List<Attachment> attachments, Collection<Link> links) {
    Set<IpPrefix> touched = new LinkedHashSet<>(interfaces.keySet());
    touched.addAll(connected);
    interfaces = InterfacePrefixes.of(config, plan.id(), attachments);
    connected =
        plan.policies().redistributesConnected()
            ? links.stream()
                .flatMap(link -> InterfacePrefixes.subnets(link).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new))
            : Set.of();
    touched.addAll(interfaces.keySet());
    touched.addAll(connected);
    touched.forEach(this::derive);
  }

  /** Takes note that the kernel's routes to a prefix have changed. */
  public void followForeign(IpPrefix prefix) {
    backlog.add(prefix);
  }

  boolean isCatchingUp() {
    return !backlog.isEmpty();
  }

  void close() {
    backlog.clear();
  }

  private void derive(IpPrefix prefix) {
    if (!plan.families().contains(prefix.family())) {
      listener.accept(prefix, null);
      return;
    }
    OwnPrefix attached = interfaces.get(prefix);
    OwnPrefix taken = fromOutside(prefix, true);
    if (attached != null && taken != null) {
      // An interface hides redistribution only at the levels where its prefix is advertised.
      Map<Level, Reach> adverts = new EnumMap<>(taken.adverts());
      adverts.putAll(attached.adverts());
      listener.accept(prefix, new OwnPrefix(OwnPrefix.Origin.INTERFACE, adverts));
    } else if (taken != null && fromOutside(prefix, false) == null) {
      Map<Level, Reach> adverts = new EnumMap<>(taken.adverts());
      adverts.replaceAll((_, reach) -> withFlags(reach));
      listener.accept(prefix, new OwnPrefix(OwnPrefix.Origin.STANDBY, adverts));
    } else {
      listener.accept(prefix, attached != null ? attached : taken);
    }
  }

  /**
   * A border router sets the R flag only on a prefix that came with flags, and {@link Standby}
   * knows its own route by that flag. An external IPv4 prefix has flags already, for its X flag.
   */
  private Reach withFlags(Reach reach) {
    return reach.prefix().family() == Family.IPV4 || config.levels() != Levels.BOTH
        ? reach
        : new Reach(
            reach.prefix(),
            reach.metric(),
            reach.down(),
            reach.external(),
            reach.externalMetric(),
            reach.attributes().join(CLEAR_FLAGS),
            reach.tos());
  }

  private @Nullable OwnPrefix fromOutside(IpPrefix prefix, boolean withStandby) {
    if (!prefix.isRoutable()
        || (prefix.length() > 0 && plan.policies().redistributions().isEmpty())) {
      return null;
    }
    List<ForeignRoute> routes =
        foreign.getOrDefault(prefix, ForeignRoutes.NONE).beside(plan.table(), withStandby).toList();
    return prefix.length() == 0 ? defaultRoute(prefix, routes) : redistributed(prefix, routes);
  }

  /** At each level, the first entry that accepts the prefix from any source decides. */
  private @Nullable OwnPrefix redistributed(IpPrefix prefix, List<ForeignRoute> routes) {
    Map<Level, Reach> adverts = new EnumMap<>(Level.class);
    for (Redistribution entry : plan.policies().redistributions()) {
      List<RouteSource> sources =
          new ArrayList<>(
              connected.contains(prefix) ? List.of(RouteSource.Kind.CONNECTED) : List.of());
      routes.stream()
          .filter(route -> route.table() == entry.table())
          .forEach(route -> sources.add(new RouteSource.Protocol(route.protocol())));
      sources.retainAll(entry.sources());
      for (RouteSource source : sources) {
        RouteAttributes set = entry.policy().decide(prefix, PrefixAttributes.NONE, List.of(source));
        if (set != null) {
          add(adverts, entry.levels(), prefix, set, false);
        }
      }
    }
    return adverts.isEmpty() ? null : new OwnPrefix(OwnPrefix.Origin.REDISTRIBUTED, adverts);
  }

  private @Nullable OwnPrefix defaultRoute(IpPrefix prefix, List<ForeignRoute> routes) {
    DefaultRoute settings = plan.policies().defaultRoute();
    if (settings == null || !settings.families().contains(prefix.family())) {
      return null;
    }
    if (!settings.always()
        && routes.stream()
            .noneMatch(route -> route.table() == settings.table() && !route.discards())) {
      return null;
    }
    Map<Level, Reach> adverts = new EnumMap<>(Level.class);
    // A border router that offers its area a way out means by level 2, so the route has come down.
    boolean down =
        settings.always() && settings.levels() == Levels.L1 && config.levels() == Levels.BOTH;
    add(adverts, settings.levels(), prefix, settings.set(), down);
    return new OwnPrefix(
        settings.always() ? OwnPrefix.Origin.UNCONDITIONAL : OwnPrefix.Origin.REDISTRIBUTED,
        adverts);
  }

  private void add(
      Map<Level, Reach> adverts,
      Levels levels,
      IpPrefix prefix,
      RouteAttributes set,
      boolean down) {
    Reach reach =
        new Reach(prefix, 0, false, true, false, PrefixAttributes.NONE, TosMetrics.NONE).with(set);
    TosMetrics tos =
        prefix.family() == Family.IPV4
            ? TosMetrics.of(
                config.tosKinds(), (int) Math.min(reach.metric(), NarrowMetrics.MAX_METRIC))
            : TosMetrics.NONE;
    Reach withTos =
        new Reach(
            prefix, reach.metric(), down, true, reach.externalMetric(), reach.attributes(), tos);
    levels.and(config.levels()).list().forEach(level -> adverts.putIfAbsent(level, withTos));
  }
}
