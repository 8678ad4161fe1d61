package io.tyet.engine.origination;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.Topology;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The items of one node's LSPs, apart from its prefixes, while they are being derived. */
public final class LspDraft {
  private final LocalFacts facts;
  private final Level level;
  private final boolean pseudonode;
  private final Map<Object, Item> items = new LinkedHashMap<>();
  private final List<OwnLink> links = new ArrayList<>();
  private final List<Tlv> header = new ArrayList<>();

  /** A link that has a wide entry. An item that is put under it replaces that entry. */
  public record OwnLink(Circuit circuit, Topology topology, NodeId neighbor) {}

  LspDraft(LocalFacts facts, Level level, boolean pseudonode) {
    this.facts = facts;
    this.level = level;
    this.pseudonode = pseudonode;
  }

  public LocalFacts facts() {
    return facts;
  }

  public Level level() {
    return level;
  }

  /** Whether the LSPs speak for a LAN, and not for the router itself. */
  public boolean isPseudonode() {
    return pseudonode;
  }

  /** The links, with those of one circuit together and in the order of their topologies. */
  public List<OwnLink> links() {
    return links;
  }

  /** The TLVs that belong in fragment 0. */
  public List<Tlv> header() {
    return header;
  }

  /** Adds or replaces an item. While its key stays the same, it stays in its fragment. */
  public void put(Object key, Item item) {
    items.put(key, item);
  }

  /** Adds a TLV of which fragment 0 has only one. */
  public void putHeader(Tlv tlv) {
    header.add(tlv);
    put(tlv.type(), Item.whole(Item.Rank.HEADER, tlv));
  }

  void putLink(OwnLink link, int metric) {
    links.add(link);
    put(
        link,
        Item.entry(
            Item.Rank.LINK,
            new ExtendedIsReach(
                link.topology.id(), List.of(new ExtendedIsReach.Entry(link.neighbor, metric))),
            Item.headLength(link.topology)));
  }

  Map<Object, Item> items() {
    return items;
  }
}
