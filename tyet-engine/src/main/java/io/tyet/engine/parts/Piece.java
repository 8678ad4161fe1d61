package io.tyet.engine.parts;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a Container carries (draft-chen-lsr-isis-big-tlv 2, 3). What its glue lacks is null.
 *
 * @param header the entry that it belongs to, with no sub-TLVs
 */
record Piece(int type, @Nullable Octets key, @Nullable Tlv header, Octets subTlvs) {
  private static final int LEAD = 2;

  /** Null if the TLV is no Container, or is cut short. */
  static @Nullable Piece in(Tlv tlv, BigTlv settings) {
    if (tlv.type() != settings.containerType()) {
      return null;
    }
    try {
      OctetReader in = OctetReader.of(tlv.value());
      int type = in.u16() >> 8;
      return switch (settings.glue()) {
        case ORDER -> new Piece(type, null, null, in.rest());
        case KEY -> new Piece(type, Part.readKey(type, in), null, in.rest());
        case HEADER -> withHeader(new OctetWriter().u8(type).counted(in.rest()).toArray());
      };
    } catch (MalformedException cutShort) {
      return null;
    }
  }

  /** The octets that a Container has for an entry's sub-TLVs. */
  static int room(Part entry, BigTlv settings) {
    return switch (settings.glue()) {
          case ORDER -> Tlv.MAX_VALUE;
          case KEY -> Tlv.MAX_VALUE - entry.key().length();
          case HEADER -> entry.room();
        }
        - LEAD;
  }

  static Tlv container(Part entry, Octets subTlvs, BigTlv settings) {
    OctetWriter out = new OctetWriter().u8(entry.type()).u8(0);
    return new OpaqueTlv(
        settings.containerType(),
        (switch (settings.glue()) {
              case ORDER -> out.octets(subTlvs);
              case KEY -> out.octets(entry.key()).octets(subTlvs);
              case HEADER -> out.octets(entry.maker().apply(subTlvs).value());
            })
            .toOctets());
  }

  /** With its header, a piece reads as a native TLV of one entry. */
  private static @Nullable Piece withHeader(byte[] tlv) {
    List<Part> parts = Part.allIn(Tlvs.decode(tlv, 0, tlv.length).getFirst());
    Part only = parts.size() == 1 ? parts.getFirst() : null;
    return only == null
        ? null
        : new Piece(only.type(), only.key(), only.maker().apply(Octets.EMPTY), only.subTlvs());
  }
}
