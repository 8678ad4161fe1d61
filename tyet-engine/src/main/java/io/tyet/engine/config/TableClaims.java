package io.tyet.engine.config;

import io.tyet.wire.Family;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Refuses two topologies or instances that would put routes of one family in one table. */
final class TableClaims {
  private final Map<List<Object>, String> owners = new HashMap<>();

  void claim(List<String> path, String owner, TopologyPlan plan) {
    for (Family family :
        plan.table() == RouterConfig.NO_TABLE ? Set.<Family>of() : new TreeSet<>(plan.families())) {
      String other = owners.put(List.of(plan.table(), family), owner);
      Checks.that(
          path,
          other == null,
          owner
              + " and "
              + other
              + " would both put "
              + family
              + " routes in table "
              + plan.table()
              + "; give one another table, or 'none'");
    }
  }
}
