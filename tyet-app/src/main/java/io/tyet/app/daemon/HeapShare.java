package io.tyet.app.daemon;

import io.tyet.engine.config.DatabaseLimit;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.RouterConfig;

/**
 * Lowers the default database limit to what the heap can hold, so that a flood ends in overload.
 */
final class HeapShare {
  /** The heap that one octet of the densest LSPs takes with its routes, and a margin. */
  private static final int PER_OCTET = 96;

  private static final int PER_LSP = 8_192;

  /** What the daemon needs with an empty database. */
  private static final long RESERVE = 24 << 20;

  private HeapShare() {}

  /** A limit that the file sets is kept. */
  static RouterConfig fit(RouterConfig config, long heap) {
    int databases =
        databases(config)
            + config.instances().stream()
                .mapToInt(each -> each.itids().size() * databases(each.settings()))
                .sum();
    long share = Math.max(heap - RESERVE, heap / 4) / databases;
    DatabaseLimit limit =
        new DatabaseLimit(
            Math.clamp(share / PER_LSP, 1, DatabaseLimit.DEFAULT.lsps()),
            Math.clamp(share / PER_OCTET, 1, DatabaseLimit.DEFAULT.octets()));
    return limited(config, limit)
        .instances(
            config.instances().stream()
                .map(each ->
                    new InstanceConfig(
                        each.iid(), each.itids(), limited(each.settings(), limit).build()))
                .toList())
        .build();
  }

  private static int databases(RouterConfig config) {
    return config.levels().list().size();
  }

  private static RouterConfig.Builder limited(RouterConfig config, DatabaseLimit limit) {
    DatabaseLimit given = config.databaseLimit();
    return config.toBuilder()
        .databaseLimit(
            new DatabaseLimit(
                given.lsps() == DatabaseLimit.DEFAULT.lsps() ? limit.lsps() : given.lsps(),
                given.octets() == DatabaseLimit.DEFAULT.octets()
                    ? limit.octets()
                    : given.octets()));
  }
}
