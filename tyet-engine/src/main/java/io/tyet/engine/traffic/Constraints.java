package io.tyet.engine.traffic;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.LinkAttributes;
import java.util.Set;

/**
 * What each link of a path must meet, in the path's direction. Start from {@link #NONE}.
 *
 * @param bandwidth needed unreserved at the priority, which is from 0, the highest, to 7
 * @param includeAny groups of which a link needs one, unless there are none
 */
public record Constraints(
    Metric metric,
    Bandwidth bandwidth,
    int priority,
    Set<Integer> includeAny,
    Set<Integer> includeAll,
    Set<Integer> excludeGroups,
    Set<Long> excludeSrlgs,
    Set<SystemId> excludeNodes) {
  public static final Constraints NONE =
      new Constraints(
          Metric.TE, Bandwidth.ZERO, 7, Set.of(), Set.of(), Set.of(), Set.of(), Set.of());

  /** What to minimise. A link with no TE metric costs its IGP metric (RFC 5305 3.7). */
  public enum Metric {
    IGP,
    TE,
    DELAY
  }

  /** A reason to pass over a link. */
  public enum Kind {
    /** The metric is delay, and the link advertises none. */
    DELAY_METRIC,
    /** It leads on from an overloaded router. */
    OVERLOAD,
    EXCLUDE_NODES,
    EXCLUDE_SRLGS,
    EXCLUDE_GROUPS,
    INCLUDE_ALL,
    INCLUDE_ANY,
    BANDWIDTH
  }

  public Constraints {
    if (priority < 0 || priority >= LinkAttributes.PRIORITIES) {
      throw new IllegalArgumentException("a priority is from 0 to 7");
    }
    includeAny = Set.copyOf(includeAny);
    includeAll = Set.copyOf(includeAll);
    excludeGroups = Set.copyOf(excludeGroups);
    excludeSrlgs = Set.copyOf(excludeSrlgs);
    excludeNodes = Set.copyOf(excludeNodes);
  }

  public Constraints by(Metric other) {
    return new Constraints(
        other,
        bandwidth,
        priority,
        includeAny,
        includeAll,
        excludeGroups,
        excludeSrlgs,
        excludeNodes);
  }

  public Constraints needing(Bandwidth rate, int atPriority) {
    return new Constraints(
        metric,
        rate,
        atPriority,
        includeAny,
        includeAll,
        excludeGroups,
        excludeSrlgs,
        excludeNodes);
  }

  public Constraints including(Set<Integer> any, Set<Integer> all) {
    return new Constraints(
        metric, bandwidth, priority, any, all, excludeGroups, excludeSrlgs, excludeNodes);
  }

  public Constraints excluding(Set<Integer> groups, Set<Long> srlgs, Set<SystemId> nodes) {
    return new Constraints(
        metric, bandwidth, priority, includeAny, includeAll, groups, srlgs, nodes);
  }
}
