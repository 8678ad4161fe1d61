package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PDU of the OSI network layer (ISO 8473, RFC 994 7; RFC 1575 4).
 *
 * @param lifetime in half seconds, of which each router takes at least one
 * @param segment null if the PDU may not be segmented
 * @param checksummed false if its sender gave it no checksum, which then stays so
 */
public record Clnp(
    int type,
    int lifetime,
    boolean wantsReport,
    Nsap destination,
    Nsap source,
    @Nullable Segment segment,
    List<Tlv> options,
    boolean checksummed,
    Octets data) {
  public static final int DISCRIMINATOR = 0x81;
  public static final int ERROR_REPORT = 1;
  public static final int DATA = 28;
  public static final int ECHO_REQUEST = 30;
  public static final int ECHO_RESPONSE = 31;

  public static final int REASON = 0xC1;
  public static final int QUALITY = 0xC3;
  public static final int SECURITY = 0xC5;
  public static final int SOURCE_ROUTE = 0xC8;
  public static final int RECORD_ROUTE = 0xCB;
  public static final int PRIORITY = 0xCD;

  private static final int FIXED_PART = 9;
  private static final int CHECKSUM = 7;
  private static final int MOST_HEADER = 254;

  /**
   * The segmentation part, and the flag that more segments follow. The total is the length of the
   * initial PDU, with its header.
   */
  public record Segment(int unit, int offset, int total, boolean more) {}

  public Clnp {
    options = List.copyOf(options);
  }

  /** A new PDU that may be segmented. */
  public static Clnp initial(
      int type,
      int lifetime,
      boolean wantsReport,
      Nsap destination,
      Nsap source,
      int unit,
      List<Tlv> options,
      Octets data) {
    Clnp draft =
        new Clnp(
            type,
            lifetime,
            wantsReport,
            destination,
            source,
            new Segment(unit, 0, 0, false),
            options,
            true,
            data);
    return draft.with(new Segment(unit, 0, draft.length(), false), data);
  }

  /**
   * Reads a PDU without its padding. The checksum is left to {@link #checksumHolds}, since a wrong
   * one is reported to the sender.
   */
  public static Clnp decode(byte[] bytes) throws MalformedException {
    return decode(bytes, false);
  }

  /** Reads the start of a PDU, as an error report quotes it. */
  public static Clnp decodeQuoted(byte[] bytes) throws MalformedException {
    return decode(bytes, true);
  }

  /** For octets that {@link #decode} has accepted. */
  public static boolean checksumHolds(byte[] bytes) {
    return (bytes[CHECKSUM] == 0 && bytes[CHECKSUM + 1] == 0)
        || Fletcher.holds(Arrays.copyOf(bytes, bytes[1] & 0xFF), 0);
  }

  private static Clnp decode(byte[] bytes, boolean quoted) throws MalformedException {
    OctetReader fixed = new OctetReader(bytes, 0, bytes.length);
    int discriminator = fixed.u8();
    int header = fixed.u8();
    int version = fixed.u8();
    int lifetime = fixed.u8();
    int flags = fixed.u8();
    int length = Math.min(fixed.u16(), quoted ? bytes.length : 0xFFFF);
    boolean checksummed = fixed.u16() != 0;
    if (discriminator != DISCRIMINATOR
        || version != 1
        || header < FIXED_PART
        || header > Math.min(length, MOST_HEADER)
        || length > bytes.length) {
      throw new MalformedException("it is not a whole CLNP PDU of version 1");
    }
    OctetReader in = new OctetReader(bytes, FIXED_PART, header);
    Nsap destination = in.nsap();
    Nsap source = in.nsap();
    Segment segment =
        (flags & 0x80) == 0 ? null : new Segment(in.u16(), in.u16(), in.u16(), (flags & 0x40) != 0);
    if (segment != null && segment.offset + length > segment.total) {
      throw new MalformedException("a CLNP segment ends past its total length");
    }
    return new Clnp(
        flags & 0x1F,
        lifetime,
        (flags & 0x20) != 0,
        destination,
        source,
        segment,
        in.repeated(each -> new OpaqueTlv(each.u8(), each.octets(each.u8()))),
        checksummed,
        Octets.of(bytes, header, length));
  }

  public int headerLength() {
    return FIXED_PART
        + 2
        + destination.octets().length()
        + source.octets().length()
        + (segment == null ? 0 : 6)
        + Tlvs.encode(options).length();
  }

  public int length() {
    return headerLength() + data.length();
  }

  /** An option's value, or null. */
  public @Nullable Octets option(int code) {
    return options.stream()
        .filter(each -> each.type() == code)
        .map(Tlv::value)
        .findFirst()
        .orElse(null);
  }

  public Clnp withLifetime(int left) {
    return new Clnp(
        type, left, wantsReport, destination, source, segment, options, checksummed, data);
  }

  /** The same header, for another part of the initial PDU's data. */
  public Clnp with(@Nullable Segment part, Octets octets) {
    return new Clnp(
        type, lifetime, wantsReport, destination, source, part, options, checksummed, octets);
  }

  /** The PDU in pieces of at most so many octets, or none if it cannot be cut so (RFC 994 6.7). */
  public List<Clnp> segments(int most) {
    int step = (most - headerLength()) / 8 * 8;
    if (length() <= most || segment == null || step <= 0) {
      return length() <= most ? List.of(this) : List.of();
    }
    List<Clnp> pieces = new ArrayList<>();
    for (int at = 0; at < data.length(); ) {
      int left = data.length() - at;
      // No piece may have fewer than eight octets, not even the last.
      int size =
          left <= most - headerLength() ? left : left - step < 8 && step > 8 ? step - 8 : step;
      pieces.add(
          with(
              new Segment(
                  segment.unit, segment.offset + at, segment.total, segment.more || size < left),
              data.slice(at, at + size)));
      at += size;
    }
    return pieces;
  }

  public byte[] encode() {
    OctetWriter out =
        new OctetWriter()
            .u8(DISCRIMINATOR)
            .u8(headerLength())
            .u8(1)
            .u8(lifetime)
            .u8(
                (segment == null ? 0 : segment.more ? 0xC0 : 0x80)
                    | (wantsReport ? 0x20 : 0)
                    | type)
            .u16(length())
            .u16(0)
            .counted(destination.octets())
            .counted(source.octets());
    if (segment != null) {
      out.u16(segment.unit).u16(segment.offset).u16(segment.total);
    }
    byte[] header = out.octets(Tlvs.encode(options)).toArray();
    if (checksummed) {
      Fletcher.store(header, 0, CHECKSUM);
    }
    return new OctetWriter().octets(Octets.of(header)).octets(data).toArray();
  }
}
