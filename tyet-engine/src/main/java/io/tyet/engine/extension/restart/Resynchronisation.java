package io.tyet.engine.extension.restart;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.wire.Levels;
import java.util.List;

/** The timer T1 of one circuit, or of one level of a LAN, and what ends it (RFC 8706 3.3). */
final class Resynchronisation {
  /** T1, in ms. Hellos repeat the request sooner than that. */
  static final long T1 = 1_000;

  /** T1 may expire three times. */
  static final long LONGEST_WAIT = 3 * T1;

  /** On a LAN, the other routers get so many ms to answer after the first has. */
  private static final long STRAGGLERS = 100;

  final Circuit circuit;
  final Levels levels;
  private final long startedAt;
  private long acknowledgedAt = Long.MAX_VALUE;
  private boolean unhelped;
  private boolean abandoned;
  private boolean requesting;
  private boolean over;

  Resynchronisation(Circuit circuit, Levels levels, boolean requesting, long now) {
    this.circuit = circuit;
    this.levels = levels;
    this.requesting = requesting;
    this.startedAt = now;
  }

  /** Whether hellos have the RR bit. */
  boolean isRequesting() {
    return requesting;
  }

  boolean isOver() {
    return over;
  }

  /** Whether a neighbour here cannot help, and so has started its adjacency afresh. */
  boolean isUnhelped() {
    return unhelped;
  }

  /**
   * Whether a neighbour had given us up. The old routes may then be far out of date, and must draw
   * no traffic.
   */
  boolean isAbandoned() {
    return abandoned;
  }

  void acknowledge(long now, boolean givenUp) {
    acknowledgedAt = Math.min(acknowledgedAt, now);
    if (givenUp && !abandoned) {
      abandoned = true;
      circuit.greetAgain();
    }
  }

  void hearPlainHello() {
    unhelped = true;
    if (!circuit.isBroadcast()) {
      request(false);
    }
  }

  /**
   * Looks whether T1 is over.
   *
   * @param compared whether a complete set of CSNPs has come at each level
   * @param hurried whether the LSPs of the earlier run may be wrong already, so that a silent link
   *     is not waited for
   */
  void look(boolean compared, boolean starting, boolean hurried, long now) {
    List<Adjacency> heard =
        circuit.adjacencies().stream()
            .filter(each -> each.levels().and(levels) != Levels.NONE)
            .toList();
    boolean up = !heard.isEmpty() && heard.stream().allMatch(Adjacency::isUp);
    boolean helpless = unhelped && heard.stream().noneMatch(each -> each.restart().isCapable());
    boolean answered =
        starting || helpless || now - (circuit.isBroadcast() ? STRAGGLERS : 0) >= acknowledgedAt;
    // Without a helper, a LAN's next CSNPs may be ten seconds away.
    over |=
        (up && answered && (compared || (helpless && circuit.isBroadcast())))
            || now - startedAt >= (hurried && heard.isEmpty() ? T1 / 4 : LONGEST_WAIT);
    request(!over && !helpless && (requesting || (starting && now - startedAt >= T1)));
  }

  private void request(boolean value) {
    if (value != requesting) {
      requesting = value;
      circuit.greetAgain();
    }
  }
}
