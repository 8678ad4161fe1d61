package io.tyet.sim;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteMove;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.collections.Object2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A router's routes. The keys are made only for those who ask, since a large network has millions.
 */
final class ForwardingTables extends AbstractMap<RouteKey, NextHops> {
  private final List<Table> tables = new ArrayList<>();

  private static final class Table {
    final long id;
    final int tos;
    final Map<IpPrefix, NextHops> routes = new Object2ObjectHashMap<>(16, 0.7f, false);

    /** The lengths that its prefixes have ever had. */
    final BitSet lengths = new BitSet();

    Table(long id, int tos) {
      this.id = id;
      this.tos = tos;
    }
  }

  /** Makes some changes, and tells whether any route came, went or has other primary next hops. */
  boolean apply(RouteMove move) {
    Table table = find(move.table(), move.tos());
    if (table == null) {
      table = new Table(move.table(), move.tos());
      tables.add(table);
    }
    NextHops hops = move.nextHops();
    boolean changed = false;
    for (IpPrefix prefix : move.prefixes()) {
      NextHops before = hops == null ? table.routes.remove(prefix) : table.routes.put(prefix, hops);
      table.lengths.set(prefix.length());
      changed = changed || before == null || hops == null || !before.list().equals(hops.list());
    }
    return changed;
  }

  /** The route with the longest prefix that has an address, for no type of service, or null. */
  Map.@Nullable Entry<IpPrefix, NextHops> match(long id, IpAddress address) {
    Table table = find(id, 0);
    if (table == null) {
      return null;
    }
    for (int length = table.lengths.previousSetBit(address.family().bits());
        length >= 0;
        length = table.lengths.previousSetBit(length - 1)) {
      IpPrefix prefix = IpPrefix.of(address, length);
      NextHops hops = table.routes.get(prefix);
      if (hops != null) {
        return Map.entry(prefix, hops);
      }
    }
    return null;
  }

  void withdraw(RouteKey key) {
    apply(new RouteMove(key.table(), key.tos(), List.of(key.prefix()), null, null));
  }

  @Override
  public void clear() {
    tables.clear();
  }

  @Override
  public @Nullable NextHops get(@Nullable Object key) {
    if (!(key instanceof RouteKey wanted)) {
      return null;
    }
    Table table = find(wanted.table(), wanted.tos());
    return table == null ? null : table.routes.get(wanted.prefix());
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<RouteKey, NextHops>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return tables.stream().mapToInt(table -> table.routes.size()).sum();
      }

      @Override
      public Iterator<Map.Entry<RouteKey, NextHops>> iterator() {
        List<Map.Entry<RouteKey, NextHops>> all = new ArrayList<>();
        for (Table table : tables) {
          table.routes.forEach((prefix, hops) ->
              all.add(Map.entry(new RouteKey(table.id, prefix, table.tos), hops)));
        }
        return all.iterator();
      }
    };
  }

  private @Nullable Table find(long id, int tos) {
    for (Table table : tables) {
      if (table.id == id && table.tos == tos) {
        return table;
      }
    }
    return null;
  }
}
