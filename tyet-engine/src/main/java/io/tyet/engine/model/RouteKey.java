package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import org.jspecify.annotations.Nullable;

/** What tells one route from another in a forwarding table. */
public record RouteKey(long table, IpPrefix prefix) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RouteKey key && table == key.table && prefix.equals(key.prefix);
  }

  @Override
  public int hashCode() {
    return prefix.hashCode() + (int) table;
  }
}
