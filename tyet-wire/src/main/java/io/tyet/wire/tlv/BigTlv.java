package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the Container of draft-chen-lsr-isis-big-tlv. It has no code points, and a
 * receiver cannot tell the ways to glue apart, so a whole area must share these settings.
 *
 * @param waitForAll use what Containers hold only once every reachable router supports them
 */
public record BigTlv(Glue glue, int containerType, int capabilityType, boolean waitForAll) {
  public static final int DEFAULT_TYPE = 250;

  /** How a piece names the link that it belongs to (section 3). */
  public enum Glue {
    /** It follows that link's TLV. */
    ORDER(0),
    /** It starts with the neighbour's ID. */
    KEY(7),
    /** It starts with the neighbour's ID, the metric and a length. */
    HEADER(11);

    private final int headLength;

    Glue(int headLength) {
      this.headLength = headLength;
    }
  }

  /** A piece. What the glue does not carry is null. */
  public record Piece(@Nullable NodeId neighbor, @Nullable Integer metric, Octets subTlvs) {}

  public BigTlv {
    if (containerType < 1 || containerType > 255 || capabilityType < 1 || capabilityType > 255) {
      throw new IllegalArgumentException("a code point is from 1 to 255");
    }
    // TLVs 148, 211 and 243 are only for hellos, and a file of release 0.1.0 may use their numbers.
    if ((Tlvs.isKnown(containerType)
            && containerType != BfdEnabled.TYPE
            && containerType != RestartSignal.TYPE
            && containerType != ScopeSupport.TYPE)
        || Set.of(
                RouterCapability.IPV4_ROUTER_ID,
                RouterCapability.IPV6_ROUTER_ID,
                RouterCapability.MULTI_PART_SUPPORT)
            .contains(capabilityType)) {
      throw new IllegalArgumentException("that code point has another meaning");
    }
  }

  /** The octets that a Container of TLV 22 has for sub-TLVs. */
  public int room() {
    return Tlv.MAX_VALUE - 2 - glue.headLength;
  }

  /** The sub-TLV of TLV 242 that says that a router reads Containers. */
  public Tlv capability() {
    return new OpaqueTlv(capabilityType, Octets.ofHex("00"));
  }

  /** A Container for a link of TLV 22. */
  public Tlv container(NodeId neighbor, int metric, Octets subTlvs) {
    OctetWriter out = new OctetWriter().u8(ExtendedIsReach.TYPE).u8(0);
    OctetWriter whole =
        switch (glue) {
          case ORDER -> out.octets(subTlvs);
          case KEY -> out.nodeId(neighbor).octets(subTlvs);
          case HEADER -> out.nodeId(neighbor).unsigned(metric, 3).counted(subTlvs);
        };
    return new OpaqueTlv(containerType, whole.toOctets());
  }

  /**
   * The piece of TLV 22 in a TLV, or null if it is no Container, carries another, or is cut short.
   */
  public @Nullable Piece pieceIn(Tlv tlv) {
    if (tlv.type() != containerType) {
      return null;
    }
    try {
      OctetReader in = OctetReader.of(tlv.value());
      if (in.u16() >> 8 != ExtendedIsReach.TYPE) {
        return null;
      }
      return switch (glue) {
        case ORDER -> new Piece(null, null, in.rest());
        case KEY -> new Piece(in.nodeId(), null, in.rest());
        case HEADER -> new Piece(in.nodeId(), (int) in.unsigned(3), in.octets(in.u8()));
      };
    } catch (MalformedException cutShort) {
      return null;
    }
  }
}
