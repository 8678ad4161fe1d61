package io.tyet.engine.config;

/**
 * The most that one level's database may hold. Past it the router is overloaded (ISO 10589 7.3.19).
 */
public record DatabaseLimit(int lsps, long octets) {
  public static final DatabaseLimit DEFAULT = new DatabaseLimit(250_000, 32_000_000);

  public DatabaseLimit {
    Checks.range("lsps", lsps, 1, Integer.MAX_VALUE);
    Checks.range("octets", octets, 1, Long.MAX_VALUE);
  }
}
