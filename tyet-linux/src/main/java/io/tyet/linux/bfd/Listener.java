package io.tyet.linux.bfd;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.IpAddress;
import io.tyet.wire.pdu.BfdPacket;
import java.nio.ByteBuffer;

/** The socket on which one family's BFD packets arrive, from every link. */
final class Listener implements AutoCloseable {
  private static final int IPV6_V6ONLY = 26;
  private static final int SO_REUSEADDR = 2;

  /** So many packets are read at a time, so that a flood cannot keep ours from being sent. */
  private static final int MOST_A_ROUND = 2_000;

  /**
   * Where a struct msghdr, its struct iovec, the source, the control messages and the payload are.
   */
  private static final int VECTOR = 64;

  private static final int SOURCE = 96;
  private static final int CONTROL = 128;
  private static final int PAYLOAD = 256;
  private static final int SIZE = 512;

  private static final int CMSGHDR = 16;

  private final Udp udp;
  private final Socket socket;
  private final Memory memory = Memory.shared(SIZE);

  /** Takes a packet. */
  @FunctionalInterface
  interface Receiver {
    void receive(int link, IpAddress source, int ttl, byte[] payload);
  }

  /**
   * Fails with EADDRINUSE if another program has the port, because it is not shared.
   *
   * @param vrf the index of a VRF device, or 0
   * @param beside whether this router has sockets both outside and inside VRFs, of which the one
   *     outside comes first
   */
  Listener(Udp udp, int vrf, boolean beside) throws SystemError {
    this.udp = udp;
    this.socket = udp.open();
    try {
      if (udp == Udp.IPV6) {
        socket.set(udp.level, IPV6_V6ONLY, 1);
      }
      socket.set(udp.level, udp.receiveLink, 1);
      socket.set(udp.level, udp.receiveTtl, 1);
      socket.setBuffers(4 << 20, 1 << 16);
      if (vrf != 0) {
        socket.set(Sender.SOL_SOCKET, Sender.SO_BINDTOIFINDEX, vrf);
        socket.set(Sender.SOL_SOCKET, SO_REUSEADDR, beside ? 1 : 0);
      }
      socket.bind(Udp.ADDRESS_SIZE, address -> udp.putAddress(address, null, BfdPacket.PORT, 0));
      socket.set(Sender.SOL_SOCKET, SO_REUSEADDR, beside ? 1 : 0);
    } catch (SystemError e) {
      close();
      throw e;
    }
    long base = memory.address();
    memory
        .buffer()
        .putLong(0, base + SOURCE)
        .putLong(16, base + VECTOR)
        .putLong(24, 1)
        .putLong(32, base + CONTROL)
        .putLong(VECTOR, base + PAYLOAD)
        .putLong(VECTOR + 8, SIZE - PAYLOAD);
  }

  int fd() {
    return socket.fd();
  }

  /** Gives the number of packets. */
  int read(Receiver receiver) {
    ByteBuffer in = memory.buffer();
    for (int i = 0; i < MOST_A_ROUND; i++) {
      in.putInt(8, Udp.ADDRESS_SIZE).putLong(40, PAYLOAD - CONTROL);
      int length = Libc.RECVMSG.tryCall(socket.fd(), memory.address(), Libc.MSG_DONTWAIT);
      if (length < 0) {
        return i;
      }
      int link = 0;
      int ttl = 0;
      for (int at = CONTROL;
          at + CMSGHDR < CONTROL + in.getLong(40);
          at += ((int) in.getLong(at) + 7) & -8) {
        int type = in.getInt(at + 12);
        // A struct in_pktinfo starts with the link, and a struct in6_pktinfo ends with it.
        link =
            type == udp.linkMessage ? in.getInt(at + CMSGHDR + (udp == Udp.IPV4 ? 0 : 16)) : link;
        ttl = type == udp.ttlMessage ? in.getInt(at + CMSGHDR) : ttl;
      }
      byte[] payload = new byte[length];
      in.get(PAYLOAD, payload);
      receiver.receive(link, udp.getAddress(in, SOURCE), ttl, payload);
    }
    return MOST_A_ROUND;
  }

  @Override
  public void close() {
    socket.close();
    memory.close();
  }
}
