package io.tyet.app.bgp;

import io.tyet.engine.config.BgpLsConfig;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.NetworkChannel;
import org.jspecify.annotations.Nullable;

/**
 * Addresses as Java's sockets have them, and TCP MD5 (RFC 2385), for which those have no option.
 */
final class Sockets {
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_MD5SIG = 14;
  private static final int AF_INET = 2;
  private static final int AF_INET6 = 10;

  private Sockets() {}

  static ProtocolFamily family(IpAddress address) {
    return address.family() == Family.IPV4
        ? StandardProtocolFamily.INET
        : StandardProtocolFamily.INET6;
  }

  static InetSocketAddress at(IpAddress address, int port) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getByAddress(address.toArray()), port);
  }

  static IpAddress address(SocketAddress socket) {
    return IpAddress.of(((InetSocketAddress) socket).getAddress().getAddress());
  }

  /**
   * Has the kernel sign and check a peer's segments, if it has a password. The socket must not be
   * connected or listening yet.
   */
  static void sign(NetworkChannel channel, Family ofSocket, BgpLsConfig.Peer peer)
      throws IOException {
    Octets password = peer.password();
    if (password == null) {
      return;
    }
    if (!"Linux".equals(System.getProperty("os.name"))) {
      throw new IOException("TCP MD5 needs Linux");
    }
    try {
      // The jar's manifest exports this interface.
      int fd = (int) Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal").invoke(channel);
      // struct tcp_md5sig. An IPv6 socket knows an IPv4 peer as ::ffff:a.b.c.d.
      new Socket(fd)
          .set(
              IPPROTO_TCP,
              TCP_MD5SIG,
              216,
              buffer -> {
                byte[] address = peer.address().toArray();
                if (ofSocket == Family.IPV4) {
                  buffer.putShort(0, (short) AF_INET).put(4, address);
                } else {
                  buffer
                      .putShort(0, (short) AF_INET6)
                      .putShort(18, (short) -1)
                      .put(24 - address.length, address);
                }
                buffer.putShort(130, (short) password.length()).put(136, password.toArray());
              });
    } catch (ReflectiveOperationException e) {
      throw new IOException(
          "TCP MD5 needs Java to be started with --add-exports java.base/sun.nio.ch=ALL-UNNAMED",
          e);
    } catch (SystemError e) {
      throw new IOException(
          "the kernel refuses TCP MD5, which needs CONFIG_TCP_MD5SIG: " + e.getMessage(), e);
    }
  }

  static void close(@Nullable Closeable channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException closedAnyway) {
      // The descriptor is released whatever the kernel says.
    }
  }
}
