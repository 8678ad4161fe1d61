package io.tyet.engine.config;

import io.tyet.wire.Levels;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses topologies and instances that contradict each other or the interfaces. */
record TopologyChecks(
    Levels levels,
    MetricStyle style,
    List<TopologyConfig> topologies,
    List<InstanceConfig> instances) {
  private static final int MOST_TOPOLOGIES = 32;

  void check(List<TopologyPlan> plans, List<InterfaceConfig> interfaces) {
    Set<Topology> ids = plans.stream().map(TopologyPlan::id).collect(Collectors.toSet());
    Checks.that(
        "topologies",
        topologies.stream().map(TopologyConfig::id).distinct().count() == topologies.size()
            && topologies.size() <= MOST_TOPOLOGIES,
        "list up to " + MOST_TOPOLOGIES + " different topologies");
    Checks.that(
        "topologies", topologies.isEmpty() || style.hasWide(), "need metric-style wide or both");
    Checks.that(
        "instances",
        instances.stream().map(InstanceConfig::iid).distinct().count() == instances.size(),
        "two have the same IID");
    for (InterfaceConfig each : interfaces) {
      Checks.that(
          List.of("interfaces", each.name(), "topologies"),
          ids.containsAll(each.topologies()),
          "lists one that is not under the router's 'topologies'");
      Checks.that(
          List.of("interfaces", each.name(), "topology-metrics"),
          each.topologyMetrics().keySet().stream()
              .allMatch(id -> ids.contains(id) && each.joins(id)),
          "names a topology that the interface is not in");
    }
    TableClaims claims = new TableClaims();
    claims.claim(List.of(), "the standard topology", plans.getFirst());
    for (int i = 0; i < topologies.size(); i++) {
      List<String> path = List.of("topologies", Integer.toString(i));
      Topology id = topologies.get(i).id();
      if (id.equals(Topology.STANDARD)) {
        Checks.that(
            path,
            plans.size() > 1,
            "this is the only topology, so set the router's own 'overload'");
        continue;
      }
      TopologyPlan plan =
          plans.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
      claims.claim(path, "topology " + plan.id(), plan);
      if (topologies.get(i).policies() != null) {
        new RoutingChecks(levels, MetricStyle.WIDE).policies(path, plan.policies());
        Checks.that(
            path,
            plan.policies().summaries().stream()
                .allMatch(summary -> plan.families().contains(summary.prefix().family())),
            "has a summary of a family that it does not carry");
      }
    }
    for (int i = 0; i < instances.size(); i++) {
      List<String> path = List.of("instances", Integer.toString(i));
      InstanceConfig instance = instances.get(i);
      instance
          .byItid()
          .forEach((itid, config) ->
              config
                  .topologyPlans()
                  .forEach(plan ->
                      claims.claim(
                          path,
                          "instance "
                              + instance.iid()
                              + (itid == 0 ? " topology " + plan.id() : " ITID " + itid),
                          plan)));
    }
  }
}
