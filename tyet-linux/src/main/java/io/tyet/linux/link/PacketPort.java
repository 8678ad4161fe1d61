package io.tyet.linux.link;

import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The packet sockets of one link: one for each framing, of which the first sends. A single socket
 * for all protocols would make the kernel run a filter on every packet that it forwards.
 *
 * @param tunnel whether PDUs travel bare, with no Ethernet or LLC header
 */
record PacketPort(List<Socket> sockets, boolean tunnel, Set<MacAddress> groups) {
  /** The protocol type of the OSI network layer in GRE (RFC 1701). */
  private static final int GRE_OSI = 0x00FE;

  private static final int AF_PACKET = 17;
  private static final int ETH_P_802_2 = 4;
  private static final int SOL_PACKET = 263;
  private static final int PACKET_ADD_MEMBERSHIP = 1;
  private static final int PACKET_DROP_MEMBERSHIP = 2;
  private static final int PACKET_OTHERHOST = 3;
  private static final int SOCKADDR_LL = 20;

  static PacketPort open(int link, boolean tunnel) throws SystemError {
    if (tunnel) {
      return new PacketPort(List.of(open(link, GRE_OSI)), true, new HashSet<>());
    }
    Socket jumbo = open(link, Frame.JUMBO_LLC);
    try {
      return new PacketPort(List.of(open(link, ETH_P_802_2), jumbo), false, new HashSet<>());
    } catch (SystemError e) {
      jumbo.close();
      throw e;
    }
  }

  /** The socket gets its protocol last, so that no frame arrives before the filter. */
  private static Socket open(int link, int protocol) throws SystemError {
    Socket socket = Socket.open(AF_PACKET, 0);
    try {
      socket.setBuffers(4 << 20, 1 << 20);
      // A frame for a VLAN comes to the parent's sockets too: as another host's if there is no
      // interface for that VLAN, and with that interface's index if there is.
      Filter filter =
          new Filter()
              .loadWord(Filter.PACKET_TYPE)
              .dropIf(PACKET_OTHERHOST)
              .loadWord(Filter.INTERFACE_INDEX)
              .dropUnless(link);
      socket.attach(protocol == GRE_OSI ? filter : filter.loadHalf(14).dropUnless(0xFEFE));
      socket.bind(
          SOCKADDR_LL,
          address ->
              address
                  .putShort((short) AF_PACKET)
                  .put((byte) (protocol >> 8))
                  .put((byte) protocol)
                  .putInt(link));
      return socket;
    } catch (SystemError e) {
      socket.close();
      throw e;
    }
  }

  boolean isBoundTo(int link) {
    try (Memory name = Memory.local(SOCKADDR_LL + 4)) {
      name.buffer().putInt(SOCKADDR_LL, SOCKADDR_LL);
      return Libc.GETSOCKNAME.tryCall(
                  sockets.getFirst().fd(), name.address(), name.address() + SOCKADDR_LL)
              == 0
          && name.buffer().getInt(4) == link;
    }
  }

  /** Joins exactly these multicast groups. */
  void join(int link, Set<MacAddress> wanted) throws SystemError {
    if (tunnel) {
      return;
    }
    for (MacAddress group : List.copyOf(groups)) {
      if (!wanted.contains(group)) {
        membership(PACKET_DROP_MEMBERSHIP, link, group);
        groups.remove(group);
      }
    }
    for (MacAddress group : wanted) {
      if (!groups.contains(group)) {
        membership(PACKET_ADD_MEMBERSHIP, link, group);
        groups.add(group);
      }
    }
  }

  /** Sets a struct packet_mreq of type PACKET_MR_MULTICAST. */
  private void membership(int option, int link, MacAddress group) throws SystemError {
    sockets
        .getFirst()
        .set(
            SOL_PACKET,
            option,
            16,
            request ->
                request
                    .putInt(link)
                    .putShort((short) 0)
                    .putShort((short) 6)
                    .order(ByteOrder.BIG_ENDIAN)
                    .putLong(group.value() << 16));
  }
}
