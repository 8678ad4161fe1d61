package io.tyet.files.capture;

import io.tyet.wire.MacAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.Pdu;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the ISO PDU in one packet, behind the headers of its link type. */
final class LinkLayer {
  static final int ETHERNET = 1;

  /** Not a link type of the registry: the PDU with nothing before it. */
  static final int BARE = -1;

  private static final int PPP = 9;
  private static final int PPP_IN_HDLC = 50;
  private static final int RAW_IP = 101;
  private static final int CISCO_HDLC = 104;
  private static final int COOKED = 113;
  private static final int JUNIPER_ETHERNET = 178;
  private static final int JUNIPER_HDLC = 181;
  private static final int COOKED_2 = 276;
  private static final int JUNIPER_MAGIC = 0x4D4743;
  private static final Set<Integer> VLAN_TYPES = Set.of(0x8100, 0x88A8, 0x9100);
  private static final int MOST_TAGS = 4;
  private static final int MOST_TUNNELS = 4;
  private static final int GRE = 47;
  private static final int UDP = 17;

  /** The assigned port, and the one that Linux takes when none is given. */
  private static final Set<Long> VXLAN_PORTS = Set.of(4789L, 8472L);

  private final Packet packet;
  private final Octets data;
  private final List<Integer> vlans = new ArrayList<>();
  private @Nullable MacAddress source;
  private @Nullable MacAddress destination;
  private @Nullable Long link;

  /** Tells tunnels apart, and is the same for both directions of one. */
  private long tunnel;

  private int tunnels;

  LinkLayer(Packet packet) {
    this.packet = packet;
    this.data = packet.data();
  }

  static boolean isKnown(int linkType) {
    return Set.of(
            BARE,
            PPP,
            PPP_IN_HDLC,
            RAW_IP,
            ETHERNET,
            CISCO_HDLC,
            COOKED,
            COOKED_2,
            JUNIPER_ETHERNET,
            JUNIPER_HDLC)
        .contains(linkType);
  }

  /** Null if the packet carries another protocol. */
  @Nullable Captured open() {
    int at =
        switch (packet.linkType()) {
          case BARE -> 0;
          case ETHERNET -> ethernet(0);
          case CISCO_HDLC -> hdlc(0);
          case PPP, PPP_IN_HDLC -> ppp();
          case RAW_IP -> ip(0);
          case COOKED -> cooked(field(4, 2), 6, field(14, 2), 16);
          case COOKED_2 -> {
            link = field(4, 4);
            yield cooked(field(11, 1), 12, field(0, 2), 20);
          }
          case JUNIPER_ETHERNET, JUNIPER_HDLC -> juniper();
          default -> -1;
        };
    if (field(at, 1) != Pdu.DISCRIMINATOR && field(at, 1) != IsHello.DISCRIMINATOR) {
      return null;
    }
    if (link != null) {
      link = 31 * (31 * link + packet.source()) + vlans.hashCode() + tunnel;
    }
    return new Captured(
        packet.number(),
        packet.time(),
        link,
        source,
        destination,
        List.copyOf(vlans),
        data.slice(at, data.length()));
  }

  private int ethernet(int at) {
    if (field(at + 12, 2) < 0) {
      return -1;
    }
    destination = new MacAddress(field(at, 6));
    source = new MacAddress(field(at + 6, 6));
    link = 0L;
    return llc(field(at + 12, 2), at + 14);
  }

  private int cooked(long addressLength, int address, long protocol, int payload) {
    source =
        addressLength == 6 && payload <= data.length() ? new MacAddress(field(address, 6)) : null;
    // A GRE tunnel gives the protocol 00FE, and no LLC header.
    return protocol == 0xFE && field(payload, 1) != 0xFE ? payload : llc(protocol, payload);
  }

  private int llc(long lengthOrType, int at) {
    if (VLAN_TYPES.contains((int) lengthOrType) && vlans.size() < MOST_TAGS) {
      vlans.add((int) field(at, 2) & 0xFFF);
      return llc(field(at + 2, 2), at + 4);
    }
    if (lengthOrType == 0x0800 || lengthOrType == 0x86DD) {
      return ip(at);
    }
    return (lengthOrType < 0x600 || lengthOrType == Frame.JUMBO_LLC) && field(at, 3) == 0xFEFE03
        ? at + 3
        : -1;
  }

  /** Only the first fragment of a packet has the tunnel's header. */
  private int ip(int at) {
    boolean ipv4 = field(at, 1) >> 4 == 4;
    if (++tunnels > MOST_TUNNELS
        || (ipv4 ? (field(at + 6, 2) & 0x1FFF) != 0 : field(at, 1) >> 4 != 6)) {
      return -1;
    }
    int size = ipv4 ? 4 : 16;
    int addresses = at + (ipv4 ? 12 : 8);
    for (int i = 0; i < 2 * size; i += 4) {
      tunnel += (field(addresses + i, 4) * 0x9E3779B97F4A7C15L) >>> 8;
    }
    long protocol = field(at + (ipv4 ? 9 : 6), 1);
    int inner = at + (ipv4 ? 4 * (int) (field(at, 1) & 0xF) : 40);
    if (!ipv4 && protocol == 60) {
      // Linux puts a destination option, the encapsulation limit, before ip6gre's header.
      protocol = field(inner, 1);
      inner += 8 + 8 * (int) field(inner + 1, 1);
    }
    if (protocol == UDP && VXLAN_PORTS.contains(field(inner + 2, 2))) {
      tunnel = field(inner + 12, 3) << 32;
      return ethernet(inner + 16);
    }
    return protocol == GRE ? gre(inner) : -1;
  }

  /**
   * RFC 2784 and 2890. ERSPAN has a header of its own in types II and III, which have sequence
   * numbers.
   */
  private int gre(int at) {
    long flags = field(at, 2);
    int inner = at + 4 + 4 * Long.bitCount(flags & 0xB000);
    tunnel += (flags & 0x2000) == 0 ? 0 : field(at + ((flags & 0x8000) == 0 ? 4 : 8), 4);
    source = null;
    destination = null;
    link = 0L;
    return switch ((int) field(at + 2, 2)) {
      case 0x00FE -> inner;
      case 0x6558 -> ethernet(inner);
      case 0x88BE -> ethernet(inner + ((flags & 0x1000) == 0 ? 0 : 8));
      case 0x22EB -> ethernet(inner + ((field(inner + 11, 1) & 1) == 0 ? 12 : 20));
      case 0x0800, 0x86DD -> ip(inner);
      default -> -1;
    };
  }

  /**
   * RFC 1377. The address and control octets may be left out, and the protocol shortened to one
   * octet.
   */
  private int ppp() {
    int at = field(0, 2) == 0xFF03 ? 2 : 0;
    return field(at, 2) == 0x0023 ? at + 2 : field(at, 1) == 0x23 ? at + 1 : hdlc(0);
  }

  /** Cisco puts an octet of any value before the PDU, and others do not. */
  private int hdlc(int at) {
    boolean padded =
        field(at + 5, 1) == Pdu.DISCRIMINATOR || field(at + 5, 1) == IsHello.DISCRIMINATOR;
    return field(at + 2, 2) != 0xFEFE ? -1 : at + (padded ? 5 : 4);
  }

  /**
   * A magic number, flags, perhaps extensions, and then the frame or a word in place of its header.
   */
  private int juniper() {
    long flags = field(3, 1);
    if (field(0, 3) != JUNIPER_MAGIC || flags < 0) {
      return -1;
    }
    int at = (flags & 0x80) == 0 ? 4 : 6 + (int) field(4, 2);
    int found =
        (flags & 2) != 0 ? at + 4 : packet.linkType() == JUNIPER_HDLC ? hdlc(at) : ethernet(at);
    link = null;
    return found;
  }

  /** A big-endian number, or -1 if the packet does not reach that far. */
  private long field(int at, int length) {
    return at < 0 || at + length > data.length() ? -1 : data.unsigned(at, length);
  }
}
