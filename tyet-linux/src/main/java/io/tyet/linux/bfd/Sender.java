package io.tyet.linux.bfd;

import io.tyet.engine.bfd.Bfd;
import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Repeater;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.IpAddress;
import io.tyet.wire.pdu.BfdPacket;

/**
 * The socket of one session, which has its own source port and is bound to its link (RFC 5881 4,
 * 6).
 */
final class Sender implements AutoCloseable {
  static final int SOL_SOCKET = 1;
  private static final int SO_DONTROUTE = 5;
  static final int SO_BINDTOIFINDEX = 62;

  /** DSCP CS6, network control. */
  private static final int NETWORK_CONTROL = 0xC0;

  private static final int FIRST_PORT = 49_152;
  private static final int PORTS = 16_384;

  private final IpAddress local;
  private final int port;
  private final Socket socket;
  private final Repeater repeater;

  /** Takes the first port that is free, counting from a number of any size. */
  Sender(BfdPeer peer, int firstTry) throws SystemError {
    Udp udp = Udp.of(peer.local().family());
    int link = peer.path().link();
    local = peer.local();
    socket = udp.open();
    try (Memory remote = Memory.local(Udp.ADDRESS_SIZE)) {
      socket.set(SOL_SOCKET, SO_BINDTOIFINDEX, link);
      // On an unnumbered link there may be no route to the neighbour, or one through another
      // router.
      socket.set(SOL_SOCKET, SO_DONTROUTE, 1);
      socket.set(udp.level, udp.ttl, Bfd.TTL);
      socket.set(udp.level, udp.trafficClass, NETWORK_CONTROL);
      port = bind(udp, link, firstTry);
      udp.putAddress(remote.buffer(), peer.path().remote(), BfdPacket.PORT, link);
      Libc.CONNECT.call(socket.fd(), remote.address(), Udp.ADDRESS_SIZE);
      repeater = new Repeater(socket);
    } catch (SystemError e) {
      socket.close();
      throw e;
    }
  }

  IpAddress local() {
    return local;
  }

  int port() {
    return port;
  }

  /** Tells whether the kernel took the packet. */
  boolean send(BfdDatagram datagram, Memory scratch) {
    byte[] payload = datagram.payload().toArray();
    scratch.buffer().put(0, payload);
    repeater.repeat(payload, datagram.repeatAfter());
    // The first try may only report that an earlier packet found no listener.
    for (int tries = 0; tries < 2; tries++) {
      if (Libc.WRITE.tryCall(socket.fd(), scratch.address(), payload.length) >= 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    repeater.close();
    socket.close();
  }

  private int bind(Udp udp, int link, int firstTry) throws SystemError {
    for (int i = 0; ; i++) {
      int tried = FIRST_PORT + Math.floorMod(firstTry + i, PORTS);
      try {
        socket.bind(Udp.ADDRESS_SIZE, address -> udp.putAddress(address, local, tried, link));
        return tried;
      } catch (SystemError e) {
        if (e.errno() != SystemError.EADDRINUSE || i == PORTS) {
          throw e;
        }
      }
    }
  }
}
