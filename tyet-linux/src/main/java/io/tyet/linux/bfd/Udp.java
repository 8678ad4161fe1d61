package io.tyet.linux.bfd;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The parts of Linux's UDP sockets that differ between the families. */
enum Udp {
  IPV4(2, 0, 2, 1, 8, 12, 8, 2),
  IPV6(10, 41, 16, 67, 49, 51, 50, 52);

  static final int ADDRESS_SIZE = 28;

  private static final int SOCK_DGRAM = 2;

  final int domain;

  /**
   * The level of the options, which are those for the TTL and the class of what is sent, and for
   * being told the link and TTL of what arrives.
   */
  final int level;

  final int ttl;
  final int trafficClass;
  final int receiveLink;
  final int receiveTtl;

  /** The types of the control messages that tell those two. */
  final int linkMessage;

  final int ttlMessage;

  Udp(
      int domain,
      int level,
      int ttl,
      int trafficClass,
      int receiveLink,
      int receiveTtl,
      int linkMessage,
      int ttlMessage) {
    this.domain = domain;
    this.level = level;
    this.ttl = ttl;
    this.trafficClass = trafficClass;
    this.receiveLink = receiveLink;
    this.receiveTtl = receiveTtl;
    this.linkMessage = linkMessage;
    this.ttlMessage = ttlMessage;
  }

  static Udp of(Family family) {
    return family == Family.IPV4 ? IPV4 : IPV6;
  }

  Socket open() throws SystemError {
    return new Socket(Libc.SOCKET.call(domain, SOCK_DGRAM | Libc.CLOEXEC | Libc.NONBLOCK, 0));
  }

  /** Fills in a struct sockaddr_in or sockaddr_in6. No address stands for any. */
  void putAddress(ByteBuffer out, @Nullable IpAddress address, int port, int link) {
    out.putShort(0, (short) domain).put(2, (byte) (port >> 8)).put(3, (byte) port);
    if (address != null) {
      out.put(this == IPV4 ? 4 : 8, address.toArray());
    }
    if (this == IPV6) {
      out.putInt(24, link);
    }
  }

  IpAddress getAddress(ByteBuffer in, int at) {
    byte[] octets = new byte[this == IPV4 ? 4 : 16];
    in.get(at + (this == IPV4 ? 4 : 8), octets);
    return IpAddress.of(octets);
  }
}
