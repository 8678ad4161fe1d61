package io.tyet.engine.rib;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.spf.ShortestPaths;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds what may lose or loop a topology's traffic although every router follows the protocol. An
 * LSP cannot say these things, so the operator has to be told.
 */
final class Hazards {
  private final Plane plane;
  private final RouterConfig config;
  private final TopologyPlan plan;
  private final List<Family> routed;
  private final Findings findings;
  private final LinkHazards links;

  Hazards(
      Plane plane,
      Map<Level, Database> databases,
      RouterConfig config,
      TopologyPlan plan,
      int itid) {
    this.plane = plane;
    this.config = config;
    this.plan = plan;
    this.routed = plan.families().stream().sorted().filter(plane::routes).toList();
    this.findings = new Findings(plane, config.metricStyle(), plan.id());
    this.links = new LinkHazards(plane, databases, config, plan, itid, routed, findings);
  }

  Map<Problems.Key, String> find(RoutedCircuits circuits, Exporter exporter) {
    for (LevelView view : plane.views.values()) {
      Vertex self = view.graph().find(config.system().node());
      if (self != null) {
        circuits.at(view.level()).forEach(circuit -> links.check(view, self, circuit));
      }
      checkStyles(view);
      checkPathLimit(view);
      view.routerOfOtherFamily()
          .ifPresent(other ->
              findings.add(
                  Problem.Kind.PROTOCOL_MISMATCH,
                  null,
                  plan.id(),
                  other
                      + " routes a family"
                      + findings.where()
                      + " that this router's 'family' leaves out of it. Other routers cannot see that, so such traffic may loop or be lost here"));
    }
    checkExits();
    checkLeaks();
    plan.policies().summaries().stream()
        .filter(each -> each.into() == Level.L2 && exporter.summarisesArea(each))
        .forEach(this::checkSummary);
    exporter.withheld().stream().findFirst().ifPresent(this::reportWithheld);
    return findings.all();
  }

  private void reportWithheld(IpPrefix prefix) {
    findings.add(
        Problem.Kind.ROUTE_WITHHELD,
        null,
        "",
        "another router advertises "
            + prefix
            + " in level 1"
            + findings.where()
            + ", but this router redistributes its own route to it into level 1 alone, so other areas do not learn it; redistribute it into level 2 too, or not at all");
  }

  /**
   * Routers that cannot read each other need not be neighbours: one with both styles may be
   * between.
   */
  private void checkStyles(LevelView view) {
    if (plan.id().equals(Topology.STANDARD) && !findings.has(Problem.Kind.METRIC_STYLE_MISMATCH)) {
      view.graph()
          .unreadableRouter()
          .ifPresent(other ->
              findings.add(
                  Problem.Kind.METRIC_STYLE_MISMATCH,
                  null,
                  view.level(),
                  findings.unreadable(other) + ", so traffic may loop or be lost"));
    }
    if (!view.graph().followsNarrow()) {
      return;
    }
    Map<MetricStyle, SystemId> first = new EnumMap<>(MetricStyle.class);
    view.reachableRouters()
        .forEach(router ->
            first.putIfAbsent(
                Objects.requireNonNullElse(router.style(), MetricStyle.BOTH),
                router.id().system()));
    if (first.containsKey(MetricStyle.NARROW) && first.containsKey(MetricStyle.WIDE)) {
      findings.add(
          Problem.Kind.METRIC_STYLE_MISMATCH,
          null,
          view.level(),
          "at "
              + view.level()
              + ", "
              + first.get(MetricStyle.NARROW)
              + " advertises only narrow metrics and "
              + first.get(MetricStyle.WIDE)
              + " only wide ones, so they see different networks, and traffic may loop or be lost");
    }
  }

  private void checkPathLimit(LevelView view) {
    if (plane.selection.takesWide()) {
      return;
    }
    for (Family family : routed) {
      ShortestPaths paths = view.paths(family);
      view.reachableRouters()
          .filter(router ->
              paths.nextHops(router.index()) != null
                  && paths.distance(router.index())
                      > NarrowMetrics.MAX_PATH_METRIC - NarrowMetrics.MAX_METRIC)
          .findFirst()
          .ifPresent(router ->
              findings.add(
                  Problem.Kind.PATH_TOO_LONG,
                  null,
                  view.level(),
                  "the "
                      + view.level()
                      + " path to "
                      + router.id().system()
                      + " costs "
                      + paths.distance(router.index())
                      + ", and narrow metrics reach nothing past 1023; lower the metrics, or use wide ones"));
    }
  }

  /** Level 1 routers take the nearest exit, so each exit must reach all that another does. */
  private void checkExits() {
    LevelView area = plane.views.get(Level.L1);
    LevelView backbone = plane.views.get(Level.L2);
    if (area == null || backbone == null || !(plane.attached || plane.attachedByHeader)) {
      return;
    }
    area.graph()
        .joinedTo(config.system().node())
        // A border router with high metrics has left its attached bit to us.
        .filter(each ->
            each.isExit() || (each.isLastResort() && backbone.graph().find(each.id()) != null))
        .forEach(exit -> {
          SystemId other = exit.id().system();
          List<String> cut =
              routed.stream()
                  .filter(family -> exit.supports(family) && !backbone.reaches(other, family))
                  .map(Family::toString)
                  .toList();
          if (!cut.isEmpty()) {
            findings.add(
                Problem.Kind.PARTITION,
                null,
                cut,
                "level 2 is partitioned"
                    + findings.where()
                    + ": this router and "
                    + other
                    + " both lead out of the area, but level 2 has no "
                    + String.join(" or ", cut)
                    + " path to it, so traffic that leaves the area here may be lost");
          }
        });
  }

  /**
   * A router that ignores the down bit prefers our leaked route, which may lead back through it.
   */
  private void checkLeaks() {
    LevelView area = plane.views.get(Level.L1);
    LevelView backbone = plane.views.get(Level.L2);
    if (area != null && backbone != null && !plan.policies().leakDown().equals(Policy.NONE)) {
      new PassiveBorders(plane, area, backbone)
          .findFirst()
          .ifPresent(border ->
              findings.add(
                  Problem.Kind.LEAK_MAY_LOOP,
                  null,
                  "",
                  "this router leaks down"
                      + findings.where()
                      + ", and "
                      + border
                      + " runs both levels but carries nothing between them; if it also ignores the down bit, as FRR does, traffic through it loops. Let it run one level only, or stop leaking down"));
    }
  }

  /** Each router that advertises a summary drops what it cannot reach of it. */
  private void checkSummary(Summary summary) {
    LevelView area = plane.views.get(Level.L1);
    Destination destination = plane.destinations.find(summary.prefix());
    if (area == null || destination == null || !NextHops.DISCARD.equals(destination.nextHops())) {
      return;
    }
    for (Advert each = destination.adverts; each != null; each = each.next) {
      SystemId other = each.vertex.id().system();
      if (each.view.level() == Level.L2
          && !area.reaches(other, summary.prefix().family())
          && (each.nextHops() != null
              || each.view
                  .graph()
                  .joinedTo(config.system().node())
                  .anyMatch(each.vertex::equals))) {
        findings.add(
            Problem.Kind.PARTITION,
            null,
            summary.prefix(),
            other
                + " also advertises the summary "
                + summary.prefix()
                + findings.where()
                + ", and level 1 does not reach it, so each of the two may drop the other's traffic; the area is partitioned, or two areas share the summary");
      }
    }
  }
}
