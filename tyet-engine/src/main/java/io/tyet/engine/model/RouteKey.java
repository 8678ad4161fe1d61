package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import org.jspecify.annotations.Nullable;

/** What tells one route from another in a forwarding table. Only IPv4 has a type of service. */
public record RouteKey(long table, IpPrefix prefix, int tos) {
  public RouteKey(long table, IpPrefix prefix) {
    this(table, prefix, 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RouteKey key
        && table == key.table
        && tos == key.tos
        && prefix.equals(key.prefix);
  }

  @Override
  public int hashCode() {
    return prefix.hashCode() + (int) table + 31 * tos;
  }
}
