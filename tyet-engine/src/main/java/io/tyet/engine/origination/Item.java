package io.tyet.engine.origination;

import io.tyet.engine.config.Topology;
import io.tyet.engine.parts.Part;
import io.tyet.engine.parts.Split;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smallest thing that is placed in an own LSP: a whole TLV, or one entry of a list.
 *
 * @param run the TLV that the item goes in
 */
public record Item(Rank rank, Run run, Octets body) {
  /** What stays when there is not room for everything, most important first. */
  public enum Rank {
    /** Belongs in fragment 0. */
    HEADER,
    LINK,
    OWN_PREFIX,
    LEARNED_PREFIX
  }

  /**
   * Items of equal runs may share a TLV, if it is a list.
   *
   * @param head the octets that each TLV of the run starts with
   */
  record Run(int type, Octets head, boolean isList) {}

  /** The run of TLVs that must stay side by side. */
  static final Run BUNDLE = new Run(-1, Octets.EMPTY, false);

  public static Item bundle(Rank rank, List<Tlv> tlvs) {
    return new Item(rank, BUNDLE, Tlvs.encode(tlvs));
  }

  public static Item whole(Rank rank, Tlv tlv) {
    return new Item(rank, new Run(tlv.type(), Octets.EMPTY, false), tlv.value());
  }

  /** The one entry of a list TLV. */
  public static Item entry(Rank rank, Tlv tlv, int headLength) {
    Octets value = tlv.value();
    return new Item(
        rank,
        new Run(tlv.type(), value.slice(0, headLength), true),
        value.slice(headLength, value.length()));
  }

  /** The items of an entry. The first piece of a list's entry may share its TLV with others. */
  static List<Item> of(Rank rank, Part entry, Split split) {
    if (split.ordered()) {
      return List.of(bundle(rank, split.tlvs()));
    }
    List<Item> items = new ArrayList<>();
    for (Tlv tlv : split.tlvs()) {
      items.add(
          items.isEmpty() && entry.headLength() >= 0
              ? entry(rank, tlv, entry.headLength())
              : whole(rank, tlv));
    }
    return items;
  }

  /** Whether the item can be added to a TLV of its run whose value has this length. */
  boolean joins(@Nullable Integer length) {
    return length != null && run.isList && length + body.length() <= Tlv.MAX_VALUE;
  }

  /** The TLVs of other topologies than the standard one start with its ID. */
  public static int headLength(Topology topology) {
    return topology.equals(Topology.STANDARD) ? 0 : 2;
  }
}
