package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Sub-TLV 23 of TLV 242, or 15 of a link (RFC 8491, RFC 9352 4).
 *
 * @param depths the most segments, for each kind of operation
 */
public record MaximumDepths(int type, SortedMap<Integer, Integer> depths) implements Tlv {
  public static final int OF_ROUTER = 23;
  public static final int OF_LINK = 15;
  public static final int LABELS = 1;
  public static final int SEGMENTS_LEFT = 41;
  public static final int END_POP = 42;
  public static final int ENCAPSULATION = 44;
  public static final int DECAPSULATION = 45;
  private static final Map<Integer, String> NAMES =
      Map.of(
          LABELS,
          "labels",
          2,
          "entropy-label",
          SEGMENTS_LEFT,
          "segments-left",
          END_POP,
          "end-pop",
          ENCAPSULATION,
          "encapsulation",
          DECAPSULATION,
          "decapsulation");

  public MaximumDepths {
    depths = Collections.unmodifiableSortedMap(new TreeMap<>(depths));
  }

  static MaximumDepths read(int type, OctetReader in) throws MalformedException {
    SortedMap<Integer, Integer> depths = new TreeMap<>();
    while (in.hasMore()) {
      depths.putIfAbsent(in.u8(), in.u8());
    }
    return new MaximumDepths(type, depths);
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(
        List.copyOf(depths.entrySet()), (each, out) -> out.u8(each.getKey()).u8(each.getValue()));
  }

  @Override
  public Description describe() {
    Description description = Description.ofSubTlv(this, "maximum-sid-depth");
    depths.forEach(
        (kind, depth) -> description.put(NAMES.getOrDefault(kind, "kind-" + kind), depth));
    return description;
  }
}
