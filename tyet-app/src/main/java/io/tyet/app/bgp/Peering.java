package io.tyet.app.bgp;

import io.tyet.app.bgp.PeerStatus.State;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.files.model.FileException;
import io.tyet.wire.bgp.Notification;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One peer's connections, of which there are two while both sides connect at once, and the attempts
 * to make one.
 */
final class Peering {
  private static final long FIRST_RETRY = 1_000;
  private static final long LONGEST_RETRY = 32_000;
  private static final long WAIT_FOR_CONNECT = 10_000;

  /** Only a session that lasts so long ends the back-off. */
  private static final long STABLE = 60_000;

  private final BgpLsConfig config;
  private final BgpLsConfig.Peer peer;
  private final Selector selector;
  private final Consumer<String> log;
  private final List<Connection> connections = new ArrayList<>();
  private @Nullable SocketChannel dialling;
  private @Nullable Session established;
  private @Nullable String lastError;
  private long nextAttempt;
  private long retry = FIRST_RETRY;
  private long sessions;
  private long earlierUpdates;

  Peering(BgpLsConfig config, BgpLsConfig.Peer peer, Selector selector, Consumer<String> log) {
    this.config = config;
    this.peer = peer;
    this.selector = selector;
    this.log = log;
  }

  @Nullable Feed feed() {
    return established == null ? null : established.feed();
  }

  /**
   * A new connection is judged only once it has sent its OPEN (RFC 4271 8.2.2), because the end of
   * the established session may still be unread.
   */
  void accept(SocketChannel channel, long now) throws IOException {
    connections.stream()
        .filter(each -> !each.outgoing && !each.session.equals(established))
        .toList()
        .forEach(stale -> {
          connections.remove(stale);
          stale.close(now);
        });
    add(channel, false, now);
  }

  /** Does whatever can be done without waiting, and tells when a timer is next due. */
  long run(long now) {
    dial(now);
    long next = connections.isEmpty() && !peer.passive() ? nextAttempt : Long.MAX_VALUE;
    for (Connection connection : List.copyOf(connections)) {
      Session session = connection.session;
      try {
        connection.read(now);
        settleCollision();
        next = Math.min(next, session.tick(now));
        connection.write(now);
        if (session.state() == State.ESTABLISHED && established == null) {
          established = session;
          sessions++;
          log.accept("the BGP-LS session with " + peer + " is established");
        }
      } catch (IOException e) {
        drop(connection, session.reasonForLoss(FileException.cause(e), connection.outgoing), now);
        next = now;
      }
    }
    for (Connection ended :
        connections.stream().filter(each -> each.session.state() == State.IDLE).toList()) {
      drop(ended, ended.session.reason(), now);
      next = now;
    }
    return next;
  }

  void close(Notification why, long now) {
    Sockets.close(dialling);
    for (Connection connection : List.copyOf(connections)) {
      connection.session.end(why);
      drop(connection, connection.session.reason(), now);
    }
  }

  /** A peer that waits for a connection which cannot come has the listener's fault. */
  PeerStatus status(long now, @Nullable String listenerFault) {
    Feed feed = feed();
    return new PeerStatus(
        peer,
        connections.stream()
            .map(each -> each.session.state())
            .max(Comparator.naturalOrder())
            .orElse(dialling != null ? State.CONNECT : State.ACTIVE),
        Duration.ofSeconds(established == null ? 0 : (now - established.establishedAt()) / 1000),
        feed == null ? 0 : feed.routes(),
        feed == null ? 0 : feed.nodesDue(),
        feed == null ? 0 : feed.shortened(),
        earlierUpdates + (established == null ? 0 : established.updates()),
        sessions,
        listenerFault != null && established == null && (peer.passive() || lastError == null)
            ? (lastError == null ? "" : lastError + "; ") + listenerFault
            : lastError);
  }

  private void dial(long now) {
    try {
      if (dialling == null && connections.isEmpty() && !peer.passive() && now >= nextAttempt) {
        SocketChannel channel = SocketChannel.open(Sockets.family(peer.address()));
        dialling = channel;
        Sockets.sign(channel, peer.address().family(), peer);
        if (peer.source() != null) {
          channel.bind(Sockets.at(peer.source(), 0));
        }
        channel.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
        channel.connect(Sockets.at(peer.address(), peer.port()));
        nextAttempt = now + WAIT_FOR_CONNECT;
      }
      if (dialling != null && dialling.finishConnect()) {
        add(dialling, true, now);
        dialling = null;
      } else if (dialling != null && now >= nextAttempt) {
        throw new IOException(
            "there is no answer"
                + (peer.password() == null ? "" : ", as when the passwords differ"));
      }
    } catch (IOException | UnsupportedOperationException e) {
      Sockets.close(dialling);
      dialling = null;
      fail("cannot connect: " + e.getMessage(), now);
    }
  }

  private void add(SocketChannel channel, boolean outgoing, long now) throws IOException {
    connections.add(
        new Connection(
            channel,
            selector,
            new Session(config, peer, Sockets.address(channel.getLocalAddress()), now),
            outgoing));
  }

  private void settleCollision() {
    List<Connection> opened =
        connections.stream()
            .filter(each -> each.session.state().compareTo(State.OPEN_CONFIRM) >= 0)
            .toList();
    for (Connection each : opened.size() > 1 ? opened : List.<Connection>of()) {
      if (established == null
          ? each.outgoing != each.session.weOutrankPeer()
          : !each.session.equals(established)) {
        each.session.end(new Notification(6, 7));
      }
    }
  }

  private void drop(Connection connection, String reason, long now) {
    connections.remove(connection);
    connection.close(now);
    if (connection.session.equals(established)) {
      retry = now - connection.session.establishedAt() >= STABLE ? FIRST_RETRY : retry;
      earlierUpdates += connection.session.updates();
      established = null;
      // The end of a session is told even while another connection is being opened.
      lastError = null;
      report(reason);
    }
    fail(reason, now);
  }

  private void report(String reason) {
    if (!reason.equals(lastError)) {
      log.accept("the BGP-LS peer " + peer + " is down: " + reason);
    }
    lastError = reason;
  }

  /** Each wait is twice the last, less up to a quarter (RFC 4271 10). */
  private void fail(String reason, long now) {
    if (connections.isEmpty()) {
      report(reason);
      nextAttempt = now + retry - ThreadLocalRandom.current().nextLong(retry / 4);
      retry = Math.min(2 * retry, LONGEST_RETRY);
    }
  }
}
