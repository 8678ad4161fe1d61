package io.tyet.app.forwarding;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.wire.Family;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One set of tables that a packet stays in from router to router.
 *
 * @param topology null for ordinary unicast, in whichever topology a router keeps the family
 */
record Plane(int iid, int itid, Topology topology, Family family) {
  static Set<Plane> of(List<Site> sites) {
    Set<Plane> planes = new LinkedHashSet<>();
    for (Site site : sites) {
      for (Family family : Family.values()) {
        planes.add(new Plane(0, 0, null, family));
        site.config.topologies().stream()
            .filter(each -> each.table() != null && each.families().contains(family))
            .forEach(each -> planes.add(new Plane(0, 0, each.id(), family)));
        site.config
            .instances()
            .forEach(each ->
                each.itids()
                    .forEach(itid -> planes.add(new Plane(each.iid(), itid.id(), null, family))));
      }
    }
    return planes;
  }

  /** A router's part in a plane. */
  record Part(RouterConfig config, TopologyPlan plan) {}

  /** Null if the router has none. */
  Part part(Site site) {
    RouterConfig config =
        iid == 0
            ? outsideItsVrf(site.config)
            : site.config.instances().stream()
                .filter(each -> each.iid() == iid)
                .map(each -> each.byItid().get(itid))
                .findFirst()
                .orElse(null);
    return config == null || !site.running
        ? null
        : config.topologyPlans().stream()
            .filter(plan ->
                plan.families().contains(family)
                    && (topology == null
                        ? plan.id().id() == 0 || plan.id().id() == 2
                        : plan.id().equals(topology)))
            .map(plan -> new Part(config, plan))
            .findFirst()
            .orElse(null);
  }

  /** A simulated router's VRF has the main table. */
  private static RouterConfig outsideItsVrf(RouterConfig config) {
    return config.vrf() == null
        ? config
        : config.toBuilder().vrf(null).table(RouterConfig.MAIN_TABLE).build();
  }
}
