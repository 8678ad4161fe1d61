package io.tyet.engine.rib;

import io.tyet.engine.config.Summary;
import io.tyet.engine.lsdb.Reach;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.HashSet;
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

  /** The summaries that another router advertises too. */
  private final Set<Summary> shared = new HashSet<>();

  /**
   * A summary, and how many components it has at each metric.
   *
   * @param unshared the components that only this router knows of
   * @param inner the components that are not our own redistributed routes
   */
  private record Entry(
      Summary summary,
      NavigableMap<Long, Integer> components,
      Set<IpPrefix> unshared,
      Set<IpPrefix> inner) {
    @Nullable Long metric() {
      return components.isEmpty()
          ? null
          : Objects.requireNonNullElse(summary.metric(), components.firstKey());
    }
  }

  Summaries(List<Summary> summaries) {
    entries =
        summaries.stream()
            .map(summary ->
                new Entry(summary, new TreeMap<>(), new LinkedHashSet<>(), new HashSet<>()))
            .toList();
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

  void noteOrigin(Level into, IpPrefix prefix, boolean inner) {
    for (Entry entry : entries) {
      if (entry.summary.into() == into && entry.summary.prefix().contains(prefix)) {
        var _ = inner ? entry.inner.add(prefix) : entry.inner.remove(prefix);
      }
    }
  }

  boolean hasInnerComponents(Summary summary) {
    return entries.stream()
        .anyMatch(entry -> entry.summary.equals(summary) && !entry.inner.isEmpty());
  }

  /** Notes whether another router offers a prefix at a level, if that is one of the summaries. */
  void noteOffers(Level level, Destination destination) {
    for (Entry entry : entries) {
      if (entry.summary.into() == level
          && entry.summary.prefix().equals(destination.prefix)
          && (destination.isOffered(level)
              ? shared.add(entry.summary)
              : shared.remove(entry.summary))) {
        changed.addAll(entry.unshared);
      }
    }
  }

  /**
   * Notes whether a prefix is a component that only this router knows of, and tells whether it must
   * then be advertised after all: another router with the same summary would drop its traffic.
   */
  boolean exposes(Level into, IpPrefix prefix, boolean unshared) {
    boolean exposed = false;
    for (Entry entry : entries) {
      if (entry.summary.into() == into && entry.summary.prefix().contains(prefix)) {
        if (unshared) {
          entry.unshared.add(prefix);
        } else {
          entry.unshared.remove(prefix);
        }
        exposed |= unshared && shared.contains(entry.summary);
      }
    }
    return exposed;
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

  /**
   * A summary that has come, gone or changed its metric, or a component to export anew; or null.
   */
  @Nullable IpPrefix pollChanged() {
    IpPrefix first = changed.isEmpty() ? null : changed.iterator().next();
    changed.remove(first);
    return first;
  }
}
