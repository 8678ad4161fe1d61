package io.tyet.engine.rib;

import io.tyet.engine.config.Summary;
import io.tyet.engine.lsdb.Reach;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The configured summaries, and the components that keep each of them advertised. */
final class Summaries {
  private final List<Entry> entries;
  private final Set<IpPrefix> changed = new LinkedHashSet<>();

  /** A summary, and how many components it has at each metric. */
  private record Entry(Summary summary, NavigableMap<Long, Integer> components) {
    @Nullable Long metric() {
      return components.isEmpty()
          ? null
          : Objects.requireNonNullElse(summary.metric(), components.firstKey());
    }
  }

  Summaries(List<Summary> summaries) {
    entries = summaries.stream().map(summary -> new Entry(summary, new TreeMap<>())).toList();
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  boolean covers(Level into, IpPrefix prefix) {
    for (Entry entry : entries) {
      if (entry.summary.into() == into && entry.summary.prefix().contains(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Adds a component to every summary that covers it, or with -1 takes it away. */
  void count(Level into, Reach component, int amount) {
    for (Entry entry : entries) {
      if (entry.summary.into() == into && entry.summary.prefix().contains(component.prefix())) {
        Long before = entry.metric();
        entry.components.merge(
            component.metric(), amount, (had, more) -> had + more == 0 ? null : had + more);
        if (!Objects.equals(before, entry.metric())) {
          changed.add(entry.summary.prefix());
        }
      }
    }
  }

  /** The summaries that stand for a longer prefix. */
  List<IpPrefix> hiding(Level into, IpPrefix prefix) {
    return entries.stream()
        .map(Entry::summary)
        .filter(each ->
            each.into() == into && each.prefix().contains(prefix) && !each.prefix().equals(prefix))
        .map(Summary::prefix)
        .toList();
  }

  /** What to advertise, if the prefix is a summary with a component. */
  @Nullable Reach advert(Level into, IpPrefix prefix, boolean down) {
    for (Entry entry : entries) {
      Long metric =
          entry.summary.into() == into && entry.summary.prefix().equals(prefix)
              ? entry.metric()
              : null;
      if (metric != null) {
        return new Reach(
            prefix,
            metric,
            down,
            false,
            false,
            PrefixAttributes.NONE.withTag(entry.summary.tag()),
            TosMetrics.NONE);
      }
    }
    return null;
  }

  /** A summary that has come, gone or changed its metric, or null if none has. */
  @Nullable IpPrefix pollChanged() {
    IpPrefix first = changed.isEmpty() ? null : changed.iterator().next();
    changed.remove(first);
    return first;
  }
}
