package io.tyet.linux.netns;

import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.Socket;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Sends ICMP echo requests from one address in a {@link Namespace} to another. */
public final class Pinger implements AutoCloseable {
  private static final int IPPROTO_ICMP = 1;
  private static final int IPPROTO_ICMPV6 = 58;
  private static final int ECHO_SIZE = 8;
  private static final int SOCKADDR_IN6 = 28;
  private static final AtomicInteger IDENTIFIERS = new AtomicInteger();

  private final boolean ipv4;
  private final Socket socket;
  private final Poller poller = new Poller();
  private final Memory destination = Memory.shared(SOCKADDR_IN6);
  private final Memory packet = Memory.shared(256);
  private final short identifier = (short) IDENTIFIERS.incrementAndGet();
  private int sent;
  private int answered;

  public Pinger(Namespace namespace, IpAddress from, IpAddress to) throws IOException {
    ipv4 = to.family() == Family.IPV4;
    socket =
        namespace.inside(
            () -> Socket.open(Rtnetlink.code(to.family()), ipv4 ? IPPROTO_ICMP : IPPROTO_ICMPV6));
    socket.bind(SOCKADDR_IN6, buffer -> write(from, buffer));
    write(to, destination.buffer());
    poller.add(socket.fd(), this::read);
  }

  /** Sends one request, and tells whether any that was unanswered is answered within the time. */
  public boolean ping(Duration patience) throws IOException {
    int before = answered;
    ByteBuffer echo = packet.buffer().duplicate().order(ByteOrder.BIG_ENDIAN);
    short type = (short) (ipv4 ? 8 << 8 : 128 << 8);
    short sequence = (short) sent++;
    // The kernel fills in ICMPv6's checksum, and not ICMP's.
    int sum =
        Short.toUnsignedInt(type) + Short.toUnsignedInt(identifier) + Short.toUnsignedInt(sequence);
    echo.putShort(type)
        .putShort((short) (ipv4 ? ~(sum % 0xFFFF) : 0))
        .putShort(identifier)
        .putShort(sequence);
    Libc.SENDTO.tryCall(
        socket.fd(),
        packet.address(),
        ECHO_SIZE,
        Libc.MSG_DONTWAIT,
        destination.address(),
        SOCKADDR_IN6);
    long end = Clock.millis() + patience.toMillis();
    do {
      poller.poll(end - Clock.millis());
    } while (answered == before && Clock.millis() < end);
    return answered > before;
  }

  @Override
  public void close() {
    poller.close();
    socket.close();
    destination.close();
    packet.close();
  }

  private void read() {
    int length =
        Libc.RECVFROM.tryCall(
            socket.fd(), packet.address(), packet.buffer().capacity(), Libc.MSG_DONTWAIT, 0, 0);
    ByteBuffer reply = packet.buffer().duplicate().order(ByteOrder.BIG_ENDIAN);
    int at = ipv4 ? 4 * (reply.get(0) & 0x0F) : 0;
    if (length >= at + ECHO_SIZE
        && Byte.toUnsignedInt(reply.get(at)) == (ipv4 ? 0 : 129)
        && reply.getShort(at + 4) == identifier) {
      answered++;
    }
  }

  /** Writes a sockaddr_in or sockaddr_in6. */
  private static void write(IpAddress address, ByteBuffer out) {
    out.putShort(0, (short) Rtnetlink.code(address.family()))
        .put(address.family() == Family.IPV4 ? 4 : 8, address.toArray());
  }
}
