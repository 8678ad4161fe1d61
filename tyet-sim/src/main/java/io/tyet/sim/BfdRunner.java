package io.tyet.sim;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.Engine;
import io.tyet.engine.bfd.Bfd;
import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the BFD sessions that a router's engine asks for, over that router's ports. */
final class BfdRunner {
  private final Network network;
  private final Map<Integer, Port> ports;

  /** Null until the engine first asks for a session. */
  private @Nullable Bfd bfd;

  private List<BfdPeer> peers = List.of();

  /** The ports are by the index of their links, and more may be added later. */
  BfdRunner(Network network, Map<Integer, Port> ports) {
    this.network = network;
    this.ports = ports;
  }

  boolean isRunning() {
    return bfd != null;
  }

  long nextDeadline() {
    return bfd == null ? Engine.NEVER : bfd.nextDeadline();
  }

  void advance(Engine engine) {
    if (bfd != null) {
      bfd.advance(network.now());
      drain(bfd, engine);
    }
  }

  /** Starts and ends sessions as the engine now wants. */
  void follow(Engine engine) {
    if (!engine.bfdPeers().equals(peers)) {
      peers = engine.bfdPeers();
      if (bfd == null) {
        bfd = new Bfd(network.random().nextLong(), network.wallClock(), network.now());
      }
      bfd.follow(peers, network.now());
      drain(bfd, engine);
    }
  }

  void receive(int link, BfdDatagram datagram, Engine engine) {
    if (bfd != null) {
      var _ =
          bfd.receive(
              link, datagram.peer().local(), Bfd.TTL, datagram.payload().toArray(), network.now());
      drain(bfd, engine);
    }
  }

  /** Ends every session, and tells the neighbours. */
  void stop() {
    if (bfd != null) {
      bfd.follow(List.of(), network.now());
      send(bfd);
      bfd = null;
    }
  }

  /** Ends every session without a word. */
  void kill() {
    bfd = null;
    peers = List.of();
  }

  private void drain(Bfd sessions, Engine engine) {
    send(sessions);
    for (BfdStatus each = sessions.pollChange(); each != null; each = sessions.pollChange()) {
      engine.updateBfd(each, network.now());
    }
  }

  private void send(Bfd sessions) {
    for (BfdDatagram each = sessions.pollDatagram(); each != null; each = sessions.pollDatagram()) {
      requireNonNull(ports.get(each.peer().path().link())).send(each);
    }
  }
}
