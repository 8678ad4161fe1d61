package io.tyet.engine.config;

import io.tyet.wire.SystemId;

/** Where a route comes from, as a policy matches it. */
public sealed interface RouteSource {
  /** The subnets of interfaces that are up, and the two kinds of IS-IS route. */
  enum Kind implements RouteSource {
    CONNECTED,
    INTERNAL,
    EXTERNAL
  }

  /** The kernel's routes of one protocol, by its number. */
  record Protocol(int number) implements RouteSource {
    private static final int ISIS = 187;

    public Protocol {
      Checks.range("source", number, 0, 255);
      Checks.that("source", number != ISIS, "IS-IS cannot redistribute its own routes");
    }
  }

  /** The IS-IS routes that one router advertises. */
  record Advertiser(SystemId system) implements RouteSource {}

  /** Whether this is something to redistribute, and not a kind of IS-IS route. */
  default boolean isForeign() {
    return this == Kind.CONNECTED || this instanceof Protocol;
  }
}
