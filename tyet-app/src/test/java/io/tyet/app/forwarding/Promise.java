package io.tyet.app.forwarding;

import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which packets must arrive in a plane: those for an address that is advertised, and to which the
 * wiring and the levels leave a way. It knows no distances, and chooses no paths.
 */
final class Promise {
  private static final int MAX_LINK = 16_777_215;

  private final Plane plane;
  private final Map<Site, Plane.Part> parts;
  private final Excuses excuses;
  private final boolean narrow;
  private final Map<List<Object>, Set<Site>> reached = new HashMap<>();

  Promise(Plane plane, Map<Site, Plane.Part> parts, Excuses excuses) {
    this.plane = plane;
    this.parts = parts;
    this.excuses = excuses;
    this.narrow =
        parts.values().stream().anyMatch(part -> part.config().metricStyle() == MetricStyle.NARROW);
  }

  boolean holds(Site source, IpAddress destination) {
    if (parts.get(source).plan().table() == RouterConfig.NO_TABLE) {
      return false;
    }
    if (knows(source, destination)) {
      return true;
    }
    // A router that is set to attract what it has no route to may drop it, as its operator asked.
    return reach(source, Level.L1).stream()
            .anyMatch(exit -> isExit(exit) && knows(exit, destination))
        && parts.keySet().stream()
            .noneMatch(site ->
                site.area == source.area
                    && attracts(site, destination)
                    && !knows(site, destination));
  }

  /** Whether a router is told of the destination itself, or of a summary that stands for it. */
  private boolean knows(Site site, IpAddress destination) {
    return knowsInArea(site, destination)
        || reach(site, Level.L2).stream()
            .anyMatch(other ->
                advertises(other, Level.L2, destination)
                    || (passesUp(other)
                        && !holdsStatic(other, destination)
                        && !withholds(other, destination)
                        && knowsInArea(other, destination)));
  }

  private boolean knowsInArea(Site site, IpAddress destination) {
    return reach(site, Level.L1).stream()
        .anyMatch(other -> advertises(other, Level.L1, destination));
  }

  private boolean advertises(Site site, Level level, IpAddress destination) {
    RouterConfig config = parts.get(site).config();
    if (config.listenOnly()) {
      return false;
    }
    if (site.loopbacks.stream().anyMatch(each -> each.address().equals(destination))) {
      return runs(site, "lo", level);
    }
    for (Site.End end : site.ends) {
      if (end.wire.up
          && end.addresses.stream().anyMatch(each -> each.subnet().contains(destination))) {
        return runs(site, end.name, level) && isAdvertised(site, end.name);
      }
    }
    RoutePolicies policies = parts.get(site).plan().policies();
    return holdsStatic(site, destination)
        && site.floating.stream().noneMatch(prefix -> prefix.contains(destination))
        && policies.summaries().stream().noneMatch(each -> each.prefix().contains(destination))
        && policies.redistributions().stream()
            .anyMatch(each -> each.levels().has(level) && rejectsNothing(each.policy()));
  }

  /**
   * A router that is told not to advertise its link's subnet does not leak it either. One that
   * redistributes it does so only into the levels that are named.
   */
  private boolean withholds(Site site, IpAddress destination) {
    return site.ends.stream()
        .anyMatch(end ->
            end.wire.up
                && settings(site, end.name) != null
                && end.addresses.stream().anyMatch(each -> each.subnet().contains(destination))
                && (!isAdvertised(site, end.name)
                    || (!settings(site, end.name).joins(parts.get(site).plan().id())
                        && !parts.get(site).plan().policies().redistributions().isEmpty())));
  }

  private boolean isAdvertised(Site site, String name) {
    return Objects.requireNonNullElse(
        settings(site, name).advertise(),
        !parts.get(site).config().passiveOnly() || settings(site, name).passive());
  }

  private static boolean holdsStatic(Site site, IpAddress destination) {
    return site.statics.stream()
        .anyMatch(prefix -> prefix.length() > 0 && prefix.contains(destination));
  }

  private boolean passesUp(Site site) {
    Plane.Part part = parts.get(site);
    return !site.frr
        && part.config().levels() == Levels.BOTH
        && carriesTransit(site)
        && rejectsNothing(part.plan().policies().leakUp());
  }

  private static boolean rejectsNothing(Policy policy) {
    return !policy.rules().isEmpty() && policy.rules().stream().allMatch(PolicyRule::accept);
  }

  private boolean isExit(Site site) {
    return parts.get(site).config().levels() == Levels.BOTH
        && parts.get(site).config().attachedBit().send() != AttachedBit.Send.NEVER
        && carriesTransit(site)
        && reach(site, Level.L2).stream().anyMatch(other -> other.area != site.area);
  }

  private boolean attracts(Site site, IpAddress destination) {
    RoutePolicies policies = parts.get(site).plan().policies();
    AttachedBit bit = parts.get(site).config().attachedBit();
    return policies.defaultRoute() != null
        || bit.send() == AttachedBit.Send.ALWAYS
        || !bit.accept()
        || site.statics.contains(IpPrefix.defaultRoute(destination.family()))
        || policies.summaries().stream().anyMatch(each -> each.prefix().contains(destination))
        || (policies.leakDown().rules().size() > 0
            && parts.values().stream()
                .anyMatch(part -> part.plan().policies().defaultRoute() != null));
  }

  private boolean carriesTransit(Site site) {
    Plane.Part part = parts.get(site);
    Overload overload = part.config().overload();
    return !part.config().listenOnly()
        && !part.plan().overloaded()
        && !(overload.always() && overload.method() == Overload.Method.BIT);
  }

  /** The routers that packets can get to at a level, with the source if it runs that level. */
  private Set<Site> reach(Site source, Level level) {
    return reached.computeIfAbsent(
        List.of(source, level),
        _ -> {
          List<Site> found =
              new ArrayList<>(
                  parts.get(source).config().levels().has(level) && !excuses.covers(source)
                      ? List.of(source)
                      : List.of());
          for (int i = 0; i < found.size(); i++) {
            for (Site.End near :
                i == 0 || carriesTransit(found.get(i)) ? found.get(i).ends : List.<Site.End>of()) {
              near.wire.ends.stream()
                  .filter(far -> !found.contains(far.site) && carries(near, far, level))
                  .forEach(far -> found.add(far.site));
            }
          }
          return Set.copyOf(found);
        });
  }

  private boolean carries(Site.End near, Site.End far, Level level) {
    return near.wire.joins(near, far)
        && !excuses.covers(near.wire)
        && !excuses.covers(far.site)
        && speaks(near, level)
        && speaks(far, level)
        // Between two FRR routers there is nobody to report ends of different types.
        && !(near.site.frr
            && far.site.frr
            && settings(near.site, near.name).type() != settings(far.site, far.name).type())
        && (level == Level.L2 || near.site.area == far.site.area)
        && parts.get(near.site).plan().id().equals(parts.get(far.site).plan().id())
        && !isOutOfUse(near, level)
        && !(narrow && isOutOfUse(far, level))
        && near.wire.ends.stream().noneMatch(this::asksToBeUnreachable);
  }

  private boolean speaks(Site.End end, Level level) {
    return runs(end.site, end.name, level)
        && !settings(end.site, end.name).passive()
        && (end.hasIpv6 || plane.family() == Family.IPV4);
  }

  private boolean runs(Site site, String name, Level level) {
    InterfaceConfig settings = settings(site, name);
    return settings != null
        && settings.levels().has(level)
        && parts.get(site).config().levels().has(level)
        && settings.families().contains(plane.family())
        && settings.joins(parts.get(site).plan().id())
        && settings.hasItid(plane.itid());
  }

  private boolean isOutOfUse(Site.End end, Level level) {
    return settings(end.site, end.name).metric(level, parts.get(end.site).plan().id()) == MAX_LINK;
  }

  private boolean asksToBeUnreachable(Site.End end) {
    InterfaceConfig settings = settings(end.site, end.name);
    return Stream.of(
            end.site.drains.get(end.name), settings == null ? null : settings.reverseMetric())
        .anyMatch(request -> request != null && request.unreachable());
  }

  private InterfaceConfig settings(Site site, String name) {
    return parts.containsKey(site) ? parts.get(site).config().settingsFor(name).orElse(null) : null;
  }
}
