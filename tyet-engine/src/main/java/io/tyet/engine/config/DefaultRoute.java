package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import java.util.Set;

/**
 * A default route to advertise.
 *
 * @param always false to advertise it only while the kernel table has one from outside IS-IS
 * @param levels narrows the router's levels
 */
public record DefaultRoute(
    boolean always, long table, Levels levels, Set<Family> families, RouteAttributes set) {
  public DefaultRoute {
    families = Set.copyOf(families);
    Checks.range("table", table, 1, 0xFFFFFFFFL);
    Checks.that("family", !families.isEmpty(), "name ipv4, ipv6 or both");
  }
}
