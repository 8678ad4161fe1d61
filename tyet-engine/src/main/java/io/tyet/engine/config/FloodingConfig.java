package io.tyet.engine.config;

import io.tyet.wire.tlv.FloodingParameters;

/**
 * The pace of flooding (RFC 9681).
 *
 * @param advertised what neighbours are told that this router can take
 * @param assumed of a neighbour that does not say. Its burst and interval are only a floor, which
 *     acknowledgements raise as far as the window
 */
public record FloodingConfig(Pace advertised, Pace assumed) {
  public static final FloodingConfig DEFAULT =
      new FloodingConfig(new Pace(500, 50, 500), new Pace(200, 500, 2000));

  /** An acknowledgement goes out after so many LSPs, or so many ms after the first. */
  public static final int LSPS_PER_PSNP = 15;

  public static final int PSNP_DELAY = 10;

  /** So many LSPs back to back, then one each so many microseconds, with so many unacknowledged. */
  public record Pace(int burst, int interval, int window) {
    public Pace {
      Checks.range("burst", burst, 1, 0xFFFF);
      Checks.that("interval", interval >= 1 && interval <= 1_000_000, "must be from 1us to 1s");
      Checks.range("window", window, 1, 0xFFFF);
    }
  }

  /**
   * TLV 21. A LAN has no acknowledgements, and so no window.
   *
   * @deprecated Only the engine had a use for this.
   */
  @Deprecated(since = "0.2.0")
  public FloodingParameters tlv(CircuitType type) {
    return type == CircuitType.BROADCAST
        ? new FloodingParameters(
            (long) advertised.burst, (long) advertised.interval, null, null, null)
        : new FloodingParameters(
            (long) advertised.burst,
            (long) advertised.interval,
            (long) LSPS_PER_PSNP,
            (long) PSNP_DELAY,
            (long) advertised.window);
  }
}
