package io.tyet.engine.origination;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.parts.Part;
import io.tyet.engine.parts.Split;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.ExtendedIpReach;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The items of one level's prefixes, and the report of attributes that do not fit (RFC 9885 8.1).
 */
final class AdvertisedPrefixes {
  private static final int NARROW = -1;

  private final FragmentSet fragments;
  private final Supplier<RouterConfig> config;
  private final SequencedMap<Key, String> omissions = new LinkedHashMap<>();

  /** The part is {@link #NARROW}, or counts those of the wide entry from 0. */
  private record Key(Topology topology, IpPrefix prefix, int part) {}

  AdvertisedPrefixes(FragmentSet fragments, Supplier<RouterConfig> config) {
    this.fragments = fragments;
    this.config = config;
  }

  /** Withdraws the prefix if {@code reach} is null. */
  void put(Topology topology, IpPrefix prefix, @Nullable Reach reach, Item.Rank rank) {
    boolean standard = topology.equals(Topology.STANDARD);
    MetricStyle style = standard ? config.get().metricStyle() : MetricStyle.WIDE;
    Item narrow = reach == null || !standard ? null : OwnItems.ofNarrowPrefix(style, reach, rank);
    if (narrow == null) {
      fragments.remove(new Key(topology, prefix, NARROW));
    } else {
      fragments.put(new Key(topology, prefix, NARROW), narrow);
    }
    Key first = new Key(topology, prefix, 0);
    omissions.remove(first);
    int part = 0;
    for (Item item :
        items(first, reach == null ? null : OwnItems.ofWidePrefix(topology, style, reach), rank)) {
      fragments.put(new Key(topology, prefix, part++), item);
    }
    while (fragments.remove(new Key(topology, prefix, part))) {
      part++;
    }
  }

  void withdraw(Topology topology) {
    fragments.removeIf(key -> key instanceof Key prefix && prefix.topology.equals(topology));
    omissions.keySet().removeIf(key -> key.topology.equals(topology));
  }

  /** What is left out, or null. */
  @Nullable String omission() {
    return omissions.isEmpty()
        ? null
        : "for "
            + omissions.firstEntry().getKey().prefix
            + (omissions.size() > 1 ? " and " + (omissions.size() - 1) + " more" : "")
            + ", "
            + omissions.firstEntry().getValue();
  }

  private List<Item> items(Key key, @Nullable ExtendedIpReach tlv, Item.Rank rank) {
    if (tlv == null) {
      return List.of();
    }
    if (tlv.entries().getFirst().subTlvs().isEmpty()) {
      return List.of(Item.entry(rank, tlv, Item.headLength(key.topology)));
    }
    Part entry = Part.of(tlv);
    Split split = Split.of(entry, config.get().largeTlvs(), config.get().lspMtu(), false);
    if (split.omission() != null) {
      omissions.put(key, split.omission());
    }
    return Item.of(rank, entry, split);
  }
}
