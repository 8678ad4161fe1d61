package io.tyet.app.bgp;

import static java.util.Objects.requireNonNull;

import io.tyet.app.bgp.PeerStatus.State;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.bgp.Messages;
import io.tyet.wire.bgp.Notification;
import io.tyet.wire.bgp.Updates;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection's part of the state machine (RFC 4271 8), with no socket or clock. Times are
 * in milliseconds.
 */
final class Session {
  private static final long WAIT_FOR_OPEN = 240_000;

  /** A peer that takes nothing for so long is given up, even if its keepalives arrive. */
  private static final long WAIT_FOR_READER = 480_000;

  private final BgpLsConfig config;
  private final BgpLsConfig.Peer peer;
  private final IpAddress localAddress;
  private final Deque<ByteBuffer> out = new ArrayDeque<>();
  private State state = State.OPEN_SENT;
  private Messages.@Nullable Open heard;
  private @Nullable Feed feed;
  private String reason = "";
  private long holdTime = WAIT_FOR_OPEN;
  private long heardAt;
  private long wroteAt;
  private long establishedAt;
  private long updates;

  Session(BgpLsConfig config, BgpLsConfig.Peer peer, IpAddress localAddress, long now) {
    this.config = config;
    this.peer = peer;
    this.localAddress = localAddress;
    heardAt = now;
    wroteAt = now;
    send(
        new Messages.Open(config.as(), (int) config.holdTime().toSeconds(), ownId(), true)
            .encode());
  }

  /** It is idle once it has ended. */
  State state() {
    return state;
  }

  /** Why it ended. */
  String reason() {
    return reason;
  }

  /**
   * Why it ended, now that its connection has failed for some cause. A peer drops a connection from
   * an address that it does not know without a NOTIFICATION, so the reason then names our address.
   */
  String reasonForLoss(String cause, boolean outgoing) {
    if (state == State.IDLE) {
      return reason;
    }
    return state == State.OPEN_SENT && outgoing
        ? "it closed the connection without an OPEN; check that it has a neighbour at "
            + localAddress
            + (peer.source() == null ? ", or set 'source'" : "")
        : cause;
  }

  /** Null unless it has been established. */
  @Nullable Feed feed() {
    return feed;
  }

  long establishedAt() {
    return establishedAt;
  }

  long updates() {
    return updates;
  }

  /** Whether a collision is settled for the connection that we opened (RFC 4271 6.8). */
  boolean weOutrankPeer() {
    long other = requireNonNull(heard).routerId();
    return ownId() == other ? config.as() > peer.as() : ownId() > other;
  }

  /** Takes the whole messages from a buffer. */
  void receive(ByteBuffer in, long now) {
    try {
      while (state != State.IDLE) {
        Messages.Message message = Messages.read(in, heard == null || heard.fourOctetAs());
        if (message == null) {
          return;
        }
        heardAt = now;
        take(message, now);
      }
    } catch (Notification fault) {
      end(fault);
    }
  }

  /** Runs the timers, and tells when they next need to be. */
  long tick(long now) {
    long silence = holdTime == 0 ? Long.MAX_VALUE : heardAt + holdTime;
    long keepalive =
        holdTime == 0 || state == State.OPEN_SENT ? Long.MAX_VALUE : wroteAt + holdTime / 3;
    if (out.isEmpty() && now >= keepalive) {
      wroteAt = now;
      send(Messages.KEEPALIVE);
    }
    if (now >= silence) {
      end(new Notification(4, 0));
    } else if (!out.isEmpty() && now >= wroteAt + Math.max(WAIT_FOR_READER, 2 * holdTime)) {
      end(new Notification(8, 0));
    }
    return Math.min(
        silence, out.isEmpty() ? keepalive : wroteAt + Math.max(WAIT_FOR_READER, 2 * holdTime));
  }

  boolean hasOutput() {
    return !out.isEmpty() || (state == State.ESTABLISHED && requireNonNull(feed).hasMore());
  }

  /** Moves as much as fits into a buffer. */
  void output(ByteBuffer into, long now) {
    while (into.hasRemaining() && hasOutput()) {
      ByteBuffer first = out.peek();
      if (first == null) {
        for (Octets update : requireNonNull(feed).next()) {
          send(update);
          updates++;
        }
      } else {
        wroteAt = now;
        int length = Math.min(first.remaining(), into.remaining());
        into.put(first.slice(first.position(), length));
        if (!first.position(first.position() + length).hasRemaining()) {
          out.remove();
        }
      }
    }
  }

  /** Leaves a NOTIFICATION as the last output. */
  void end(Notification why) {
    if (state != State.IDLE) {
      out.removeIf(message -> message.position() == 0 && feed != null && updates > 0);
      send(why.encode());
      reason = "we ended the session: " + why.getMessage();
      state = State.IDLE;
    }
  }

  private void take(Messages.Message message, long now) throws Notification {
    switch (message) {
      case Messages.Farewell(String why) -> {
        out.clear();
        reason = "it ended the session: " + why;
        state = State.IDLE;
      }
      case Messages.Open open when state == State.OPEN_SENT -> {
        if (open.as() != peer.as()) {
          throw new Notification(2, 2);
        }
        if (open.routerId() == ownId() && open.as() == config.as()) {
          throw new Notification(2, 3);
        }
        heard = open;
        holdTime = 1000 * Math.min(open.holdTime(), config.holdTime().toSeconds());
        state = State.OPEN_CONFIRM;
        send(Messages.KEEPALIVE);
      }
      case Messages.Signal signal
          when state == State.OPEN_CONFIRM && signal == Messages.Signal.KEEPALIVE -> {
        feed =
            new Feed(
                new Updates(
                    config.as(),
                    config.as() == peer.as(),
                    requireNonNull(heard).fourOctetAs(),
                    localAddress),
                peer.srv6Sids());
        establishedAt = now;
        state = State.ESTABLISHED;
      }
      case Messages.Signal signal when state == State.ESTABLISHED -> {
        if (signal == Messages.Signal.REFRESH) {
          requireNonNull(feed).refresh();
        }
      }
      default ->
          throw new Notification(
              5, state == State.OPEN_SENT ? 1 : state == State.OPEN_CONFIRM ? 2 : 3);
    }
  }

  private void send(Octets message) {
    out.add(ByteBuffer.wrap(message.toArray()));
  }

  private long ownId() {
    return config.routerId().high() >>> 32;
  }
}
