package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sub-TLV 2 of TLV 242, with the global block, or 22, with the local block (RFC 8667 3.1, 3.3). */
public record LabelBlock(int type, int flags, List<LabelRange> ranges) implements Tlv {
  public static final int GLOBAL = 2;
  public static final int LOCAL = 22;
  public static final int IPV4 = 0x80;
  public static final int IPV6 = 0x40;

  public LabelBlock {
    ranges = List.copyOf(ranges);
  }

  /** A block that has reserved labels or overlaps itself is none (RFC 8660 2.3). */
  static LabelBlock read(int type, OctetReader in) throws MalformedException {
    int flags = in.u8();
    List<LabelRange> ranges = new ArrayList<>();
    while (in.hasMore()) {
      int size = (int) in.unsigned(3);
      int first = in.u16() == 0x0103 ? (int) in.unsigned(3) & LabelRange.HIGHEST : 0;
      if (first < LabelRange.LOWEST
          || size == 0
          || first + size - 1 > LabelRange.HIGHEST
          || ranges.stream().anyMatch(new LabelRange(first, first + size - 1)::overlaps)) {
        throw new MalformedException("the labels are not a valid block");
      }
      ranges.add(new LabelRange(first, first + size - 1));
    }
    return new LabelBlock(type, flags, ranges);
  }

  /** Whether the router forwards labelled packets of a family. */
  public boolean carries(Family family) {
    return (flags & (family == Family.IPV4 ? IPV4 : IPV6)) != 0;
  }

  /** The label for an index, or null if the block is too small (RFC 8660 2.4). */
  public @Nullable Integer label(long index) {
    long rest = index;
    for (LabelRange range : ranges) {
      if (rest < range.size()) {
        return range.first() + (int) rest;
      }
      rest -= range.size();
    }
    return null;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u8(flags);
    ranges.forEach(range -> out.unsigned(range.size(), 3).u16(0x0103).unsigned(range.first(), 3));
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, type == GLOBAL ? "sr-capabilities" : "sr-local-block")
        .putIfSet("mpls-ipv4", type == GLOBAL && carries(Family.IPV4))
        .putIfSet("mpls-ipv6", type == GLOBAL && carries(Family.IPV6))
        .put(
            "ranges",
            ranges.stream()
                .map(range ->
                    Description.entry().put("first", range.first()).put("size", range.size()))
                .toList());
  }
}
