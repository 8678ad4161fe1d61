package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sub-TLV 5 of a locator, or 43 or 44 of a link (RFC 9352 7.2, 8).
 *
 * @param neighbor the member of the LAN, in sub-TLV 44 alone
 * @param algorithm 0 in sub-TLV 5, which has its locator's
 * @param behavior a code point of RFC 8986 10.2 or RFC 9800 12.1
 */
public record Srv6Sid(
    int type,
    @Nullable SystemId neighbor,
    int flags,
    int algorithm,
    int weight,
    int behavior,
    IpAddress sid,
    Octets subTlvs)
    implements Tlv {
  public static final int OF_LOCATOR = 5;
  public static final int OF_LINK = 43;
  public static final int OF_LAN = 44;
  public static final int BACKUP = 0x80;
  public static final int SET = 0x40;
  public static final int PERSISTENT = 0x20;
  public static final int END = 1;
  public static final int END_X = 5;
  public static final int END_DT6 = 18;
  public static final int END_DT4 = 19;
  public static final int END_DT46 = 20;
  public static final int END_NEXT_CSID = 43;
  private static final int END_X_NEXT_CSID = 52;
  private static final int STRUCTURE = 1;
  private static final List<String> FLAVORS =
      List.of(
          "",
          " (PSP)",
          " (USP)",
          " (PSP, USP)",
          " (USD)",
          " (PSP, USD)",
          " (USP, USD)",
          " (PSP, USP, USD)");

  /** The sub-sub-TLV that gives the lengths of a SID's parts, in bits (RFC 9352 9). */
  public static Octets structure(int block, int node, int function, int argument) {
    return new OctetWriter()
        .u8(STRUCTURE)
        .u8(4)
        .u8(block)
        .u8(node)
        .u8(function)
        .u8(argument)
        .toOctets();
  }

  static Srv6Sid read(int type, OctetReader in) throws MalformedException {
    boolean ofLink = type != OF_LOCATOR;
    Srv6Sid sid =
        new Srv6Sid(
            type,
            type == OF_LAN ? in.systemId() : null,
            in.u8(),
            ofLink ? in.u8() : 0,
            ofLink ? in.u8() : 0,
            in.u16(),
            in.address(Family.IPV6),
            in.octets(in.u8()));
    if (sid.structure().size() > 4 || sid.structure().stream().mapToInt(bits -> bits).sum() > 128) {
      throw new MalformedException("the SID's structure is not valid");
    }
    return sid;
  }

  /** The bits of the block, node, function and argument, or none if they are not given. */
  public List<Integer> structure() {
    return Tlvs.subTlvs(subTlvs).stream()
        .filter(each -> each.type() == STRUCTURE && each.value().length() == 4)
        .flatMap(each -> IntStream.range(0, 4).mapToObj(each.value()::get))
        .toList();
  }

  /** Whether it is an End SID, of any flavour. */
  public boolean isEnd() {
    return flavor(END, 28, END_NEXT_CSID) >= 0;
  }

  /** Whether it is an End.X SID, of any flavour. */
  public boolean isEndX() {
    return flavor(END_X, 32, END_X_NEXT_CSID) >= 0;
  }

  /** Whether the next SID may follow in the same address (RFC 9800 4.1). */
  public boolean isCompressed() {
    return behavior >= END_NEXT_CSID && (isEnd() || isEndX());
  }

  /** Whether, as the last segment, it unwraps a packet of a family and routes it. */
  public boolean decapsulates(Family family) {
    return behavior == END_DT46
        || behavior == (family == Family.IPV4 ? END_DT4 : END_DT6)
        || flavor(END, 28, END_NEXT_CSID) >= 4;
  }

  /** Whether it removes the routing header before the last segment (RFC 8986 4.16.1). */
  public boolean hasPsp() {
    return flavor() >= 0 && (flavor() & 1) != 0;
  }

  /** Whether it removes the routing header as the last segment (RFC 8986 4.16.2). */
  public boolean hasUsp() {
    return flavor() >= 0 && (flavor() & 2) != 0;
  }

  /** The behaviour's usual name, or its number. */
  public String behaviorName() {
    if (isEnd() || isEndX()) {
      return (isEnd() ? "End" : "End.X")
          + (isCompressed() ? " with NEXT-CSID" : "")
          + FLAVORS.get(flavor());
    }
    return behavior >= 16 && behavior <= END_DT46
        ? "End." + List.of("DX6", "DX4", "DT6", "DT4", "DT46").get(behavior - 16)
        : Integer.toString(behavior);
  }

  private int flavor() {
    return Math.max(flavor(END, 28, END_NEXT_CSID), flavor(END_X, 32, END_X_NEXT_CSID));
  }

  /**
   * The registry lists the flavours of each behaviour in three runs. Gives -1 for another
   * behaviour.
   */
  private int flavor(int plain, int decapsulating, int compressed) {
    return behavior >= plain && behavior < plain + 4
        ? behavior - plain
        : behavior >= decapsulating && behavior < decapsulating + 4
            ? behavior - decapsulating + 4
            : behavior >= compressed && behavior < compressed + 8 ? behavior - compressed : -1;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter();
    (neighbor == null ? out : out.systemId(neighbor)).u8(flags);
    return (type == OF_LOCATOR ? out : out.u8(algorithm).u8(weight))
        .u16(behavior)
        .address(sid)
        .counted(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    Description description =
        Description.ofSubTlv(
                this,
                type == OF_LOCATOR
                    ? "srv6-end-sid"
                    : type == OF_LINK ? "srv6-end-x-sid" : "srv6-lan-end-x-sid")
            .put("sid", sid)
            .put("behavior", behavior)
            .put("behavior-name", behaviorName())
            .putIfSet("neighbor", neighbor)
            .putIfSet("structure", structure());
    return type == OF_LOCATOR
        ? description
        : description
            .put("algorithm", algorithm)
            .put("weight", weight)
            .putIfSet("backup", (flags & BACKUP) != 0)
            .putIfSet("set", (flags & SET) != 0)
            .putIfSet("persistent", (flags & PERSISTENT) != 0);
  }
}
