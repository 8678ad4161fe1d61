package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sub-TLVs of segment routing. One of another type, or that is not valid, stays an {@link
 * OpaqueTlv}.
 */
public final class SegmentSubTlvs {
  /**
   * Of TLV 242: the algorithms (RFC 8667 3.2), a mapping server's preference (3.4), and SRv6 (RFC
   * 9352 2).
   */
  public static final int ALGORITHMS = 19;

  public static final int MAPPING_PREFERENCE = 24;
  public static final int SRV6 = 25;

  /** Of a prefix (RFC 9350 8). */
  public static final int ALGORITHM_METRIC = 6;

  private SegmentSubTlvs() {}

  @FunctionalInterface
  private interface Reader {
    @Nullable Tlv read(int type, OctetReader in) throws MalformedException;
  }

  /** The sub-TLVs of a prefix or a locator. */
  public static List<Tlv> ofPrefix(Octets subTlvs) {
    return Tlvs.subTlvs(subTlvs).stream()
        .map(each ->
            read(
                each,
                (type, in) ->
                    switch (type) {
                      case PrefixSid.TYPE -> PrefixSid.read(in);
                      case Srv6Sid.OF_LOCATOR -> Srv6Sid.read(type, in);
                      default -> null;
                    }))
        .toList();
  }

  public static Tlv ofLink(Tlv subTlv) {
    return read(
        subTlv,
        (type, in) ->
            switch (type) {
              case AdjacencySid.TYPE, AdjacencySid.LAN_TYPE ->
                  AdjacencySid.read(type == AdjacencySid.LAN_TYPE, in);
              case Srv6Sid.OF_LINK, Srv6Sid.OF_LAN -> Srv6Sid.read(type, in);
              case MaximumDepths.OF_LINK -> MaximumDepths.read(type, in);
              case ApplicationAttributes.TYPE ->
                  new ApplicationAttributes(Applications.read(in), LinkAttributes.of(in.rest()));
              default -> null;
            });
  }

  /** A sub-TLV of TLV 242. */
  public static Tlv ofRouter(Tlv subTlv) {
    return read(
        subTlv,
        (type, in) ->
            switch (type) {
              case LabelBlock.GLOBAL, LabelBlock.LOCAL -> LabelBlock.read(type, in);
              case MaximumDepths.OF_ROUTER -> MaximumDepths.read(type, in);
              case AlgorithmDefinition.TYPE -> AlgorithmDefinition.read(in);
              default -> null;
            });
  }

  static Description describeOfRouter(Tlv tlv) {
    Octets value = tlv.value();
    if (tlv.type() == ALGORITHMS) {
      return Description.ofSubTlv(tlv, "sr-algorithms")
          .put("algorithms", IntStream.range(0, value.length()).mapToObj(value::get).toList());
    }
    if (tlv.type() == MAPPING_PREFERENCE && value.length() == 1) {
      return Description.ofSubTlv(tlv, "mapping-server").put("preference", value.get(0));
    }
    return tlv.type() == SRV6 && value.length() >= 2
        ? Description.ofSubTlv(tlv, "srv6-capabilities").putIfSet("oam", (value.get(0) & 0x40) != 0)
        : describe(ofRouter(tlv), tlv);
  }

  static Description describeOfPrefix(Tlv tlv) {
    return tlv.type() == ALGORITHM_METRIC && tlv.value().length() == 5
        ? Description.ofSubTlv(tlv, "algorithm-metric")
            .put("algorithm", tlv.value().get(0))
            .put("metric", tlv.value().unsigned(1, 4))
        : describe(tlv);
  }

  static Description describe(Tlv tlv) {
    return describe(tlv, tlv);
  }

  /** The octets are given as they came, with any reserved bits. */
  static Description describe(Tlv read, Tlv raw) {
    return read instanceof OpaqueTlv
        ? Description.ofUnknownSubTlv(raw)
        : read.describe().put("value", raw.value());
  }

  /** A label if both flags are set, and an index if neither is (RFC 8667 2.1.1.1). */
  static long readSid(OctetReader in, int flags, int both) throws MalformedException {
    if ((flags & both) != 0 && (flags & both) != both) {
      throw new MalformedException("the V and L flags differ");
    }
    return (flags & both) == 0 ? in.u32() : in.unsigned(3) & LabelRange.HIGHEST;
  }

  private static Tlv read(Tlv raw, Reader reader) {
    try {
      OctetReader in = OctetReader.of(raw.value());
      Tlv read = reader.read(raw.type(), in);
      return read == null || in.hasMore() ? raw : read;
    } catch (MalformedException ignored) {
      return raw;
    }
  }
}
