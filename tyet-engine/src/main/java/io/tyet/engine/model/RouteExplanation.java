package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a prefix is routed as it is.
 *
 * @param rule the rule that decided, in words
 * @param advertisedAt the levels at which this router advertises the prefix
 */
public record RouteExplanation(
    IpPrefix prefix, List<Candidate> candidates, String rule, List<Level> advertisedAt) {
  /**
   * One router's offer.
   *
   * @param distance to the advertiser, or null if it is unreachable
   */
  public record Candidate(
      Level level,
      MetricKind kind,
      SystemId advertiser,
      RouteType type,
      boolean external,
      long metric,
      @Nullable Long distance,
      List<Long> tags,
      Outcome outcome) {}

  /** What became of an offer. */
  public enum Outcome {
    CHOSEN,
    UNREACHABLE,
    /** With narrow metrics, the path costs more than 1023. */
    PATH_TOO_LONG,
    /** This router has the prefix itself, or is itself attached. */
    OWN_PREFERRED,
    /** The same router's entry in the other metric style says more, and counts in its place. */
    RESTATED,
    WORSE_TYPE,
    HIGHER_METRIC,
    /** The external metrics are equal, and another advertiser is nearer. */
    FARTHER,
    SUMMARY_PREFERRED
  }
}
