package io.tyet.app.simulation;

import io.tyet.engine.config.Policy;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the areas that make a simulation slow. Every level 1-2 router advertises its whole area in
 * level 2 (RFC 1195 3.2) and holds what all the others advertise, so the cost is cubic.
 */
public final class CrowdedAreas {
  /** From about this many, the repeated prefixes take most of a run's time. */
  private static final int MANY = 150;

  private CrowdedAreas() {}

  public static List<String> warnings(Plan plan) {
    return plan.nodes().values().stream()
        .map(Plan.Node::config)
        .filter(config ->
            config.levels() == Levels.BOTH
                && config.summaries().isEmpty()
                && config.leakUp().equals(Policy.ALL_BUT_DEFAULT))
        .collect(
            Collectors.groupingBy(
                config -> config.areas().getFirst().toString(),
                TreeMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .filter(area -> area.getValue() >= MANY)
        .map(area ->
            "area "
                + area.getKey()
                + " has "
                + area.getValue()
                + " level 1-2 routers, and each advertises all of the area's prefixes in level 2."
                + " That takes much time and memory. Set 'level: 1' or 'level: 2' on the routers"
                + " that do not need both.")
        .toList();
  }
}
