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

  private static final int CISCO_HDLC = 104;
  private static final int COOKED = 113;
  private static final int JUNIPER_ETHERNET = 178;
  private static final int JUNIPER_HDLC = 181;
  private static final int COOKED_2 = 276;
  private static final int JUNIPER_MAGIC = 0x4D4743;
  private static final Set<Integer> VLAN_TYPES = Set.of(0x8100, 0x88A8, 0x9100);
  private static final int MOST_TAGS = 4;

  private final Packet packet;
  private final Octets data;
  private final List<Integer> vlans = new ArrayList<>();
  private @Nullable MacAddress source;
  private @Nullable MacAddress destination;
  private @Nullable Long link;

  LinkLayer(Packet packet) {
    this.packet = packet;
    this.data = packet.data();
  }

  static boolean isKnown(int linkType) {
    return Set.of(BARE, ETHERNET, CISCO_HDLC, COOKED, COOKED_2, JUNIPER_ETHERNET, JUNIPER_HDLC)
        .contains(linkType);
  }

  /** Null if the packet carries another protocol. */
  @Nullable Captured open() {
    int at =
        switch (packet.linkType()) {
          case BARE -> 0;
          case ETHERNET -> ethernet(0);
          case CISCO_HDLC -> hdlc(0);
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
      link = 31 * (31 * link + packet.source()) + vlans.hashCode();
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
    return (lengthOrType < 0x600 || lengthOrType == Frame.JUMBO_LLC) && field(at, 3) == 0xFEFE03
        ? at + 3
        : -1;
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
