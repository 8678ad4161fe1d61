package io.tyet.linux.bfd;

import io.tyet.engine.bfd.Bfd;
import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.linux.sys.Worker;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The thread that runs BFD. It never waits for the router's, however long a calculation takes. */
final class BfdLoop implements AutoCloseable {
  private static final int MOST_READINGS = 3;

  private final List<Listener> listeners;
  private final SystemStatus status;
  private final Runnable wakeOwner;
  private final Poller poller = new Poller();
  private final Memory scratch = Memory.shared(64);
  private final Bfd bfd;
  private final Worker worker;
  private final Map<BfdPath, Sender> senders = new HashMap<>();
  private final AtomicReference<@Nullable List<BfdPeer>> nextPeers = new AtomicReference<>();
  private final Map<BfdPath, BfdStatus> changes = new LinkedHashMap<>();
  private int nextPort;
  private final Urgency urgency = new Urgency();
  private int packetsRead;

  BfdLoop(List<Listener> listeners, long seed, SystemStatus status, Runnable wakeOwner)
      throws SystemError {
    this.listeners = listeners;
    this.status = status;
    this.wakeOwner = wakeOwner;
    this.bfd = new Bfd(seed, Instant.now(), Clock.millis());
    this.nextPort = (int) (seed >>> 48);
    for (Listener each : listeners) {
      // The round reads the packets, whether or not they ended the wait.
      poller.add(each.fd(), () -> {});
    }
    worker = new Worker("tyet-bfd", poller, this::round, this::sayGoodbye, wakeOwner);
    worker.start();
  }

  void follow(List<BfdPeer> peers) {
    nextPeers.set(peers);
    poller.wake();
  }

  /**
   * The latest state of each session that has changed since the last call. Throws if the thread has
   * died.
   */
  List<BfdStatus> takeChanges() throws IOException {
    worker.check();
    synchronized (changes) {
      List<BfdStatus> taken = List.copyOf(changes.values());
      changes.clear();
      return taken;
    }
  }

  /** Tells every neighbour that its session is shut down, which it does not take for a failure. */
  @Override
  public void close() throws IOException {
    try (poller;
        scratch) {
      worker.stop();
    } finally {
      senders.values().forEach(Sender::close);
      listeners.forEach(Listener::close);
    }
  }

  private void round() throws IOException {
    urgency.follow(packetsRead, Clock.millis());
    packetsRead = 0;
    poller.poll(bfd.nextDeadline() - Clock.millis());
    bfd.setWallClock(Instant.now(), Clock.millis());
    List<BfdPeer> peers = nextPeers.getAndSet(null);
    if (peers != null) {
      bfd.follow(peers, Clock.millis());
    }
    bfd.advance(readAll());
    flush();
  }

  /**
   * Gives the time up to which every packet has been read, and so timers may be judged. A pause can
   * come in the middle of the reading, which is then done again.
   */
  private long readAll() {
    for (int tries = 1; ; tries++) {
      long began = Clock.millis();
      for (Listener each : listeners) {
        packetsRead +=
            each.read((link, source, ttl, payload) ->
                status.add(
                    bfd.receive(link, source, ttl, payload, Clock.millis())
                        ? "bfd-received"
                        : "bfd-dropped",
                    1));
      }
      if (Clock.millis() - began <= 1 || tries == MOST_READINGS) {
        return began;
      }
    }
  }

  private void sayGoodbye() {
    bfd.follow(List.of(), Clock.millis());
    flush();
  }

  private void flush() {
    for (BfdDatagram each = bfd.pollDatagram(); each != null; each = bfd.pollDatagram()) {
      status.add(send(each) ? "bfd-sent" : "bfd-not-sent", 1);
    }
    for (BfdStatus each = bfd.pollChange(); each != null; each = bfd.pollChange()) {
      synchronized (changes) {
        changes.put(each.peer().path(), each);
      }
      wakeOwner.run();
    }
    senders
        .entrySet()
        .removeIf(each -> {
          boolean ended = !bfd.has(each.getKey());
          if (ended) {
            each.getValue().close();
          }
          return ended;
        });
  }

  private boolean send(BfdDatagram datagram) {
    BfdPeer peer = datagram.peer();
    Sender sender = senders.get(peer.path());
    try {
      if (sender == null || !sender.local().equals(peer.local())) {
        int firstTry = sender == null ? nextPort++ : sender.port();
        Optional.ofNullable(senders.remove(peer.path())).ifPresent(Sender::close);
        sender = new Sender(peer, firstTry);
        senders.put(peer.path(), sender);
      }
      return sender.send(datagram, scratch);
    } catch (SystemError linkOrAddressIsGone) {
      return false;
    }
  }
}
