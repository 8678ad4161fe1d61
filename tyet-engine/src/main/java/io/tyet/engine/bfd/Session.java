package io.tyet.engine.bfd;

import io.tyet.engine.config.KeyChain;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.BfdPacket;
import io.tyet.wire.pdu.BfdPacket.State;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One session in asynchronous mode and the active role (RFC 5880 6.8). Its intervals are in
 * milliseconds.
 */
final class Session {
  /** The least interval while the session is not up (6.8.3). */
  private static final long SLOW = 1_000;

  /** How long a session that is shut down goes on saying so, at the least (6.8.16). */
  private static final long FAREWELL = 3_000;

  private final Timers timers;
  private final RandomGenerator random;
  private final Consumer<BfdDatagram> out;
  private final Consumer<BfdStatus> listener;
  private final Runnable ended;
  private final int discriminator;
  private final SessionKeys keys;
  private final Timers.Timer transmission;
  private final Timers.Timer detection;
  private final Timers.Timer end;
  private BfdPeer peer;
  private State state = State.DOWN;
  private int diagnostic;
  private String reason = "the neighbour has not answered";
  private long failures;

  /** The neighbour's last packet, and whether that is younger than the detection time. */
  private @Nullable BfdPacket heard;

  private boolean fresh;
  private long heardAt;

  /** What our packets say, and what holds until the neighbour has confirmed that. */
  private Intervals announced;

  private Intervals confirmed;
  private boolean polling;

  /** A second Poll Sequence waits for a packet without the Final bit (6.8.3). */
  private boolean mayPoll = true;

  private @Nullable BfdPacket lastSent;
  private long sentAt;
  private long scheduledInterval;
  private @Nullable BfdStatus told;

  private record Intervals(long transmit, long receive) {}

  private record Snapshot(
      BfdPeer peer,
      State state,
      State remoteState,
      boolean isToldDown,
      long failures,
      Duration transmitInterval,
      Duration detectionTime,
      String reason)
      implements BfdStatus {}

  Session(
      BfdPeer peer,
      int discriminator,
      Timers timers,
      RandomGenerator random,
      Consumer<BfdDatagram> out,
      Consumer<BfdStatus> listener,
      Runnable ended) {
    this.peer = peer;
    this.discriminator = discriminator;
    this.timers = timers;
    this.random = random;
    this.out = out;
    this.listener = listener;
    this.keys = new SessionKeys(random.nextInt());
    this.transmission = timers.create(() -> send(false));
    this.detection = timers.create(this::timeOut);
    this.ended = ended;
    this.end = timers.create(this::finish);
    this.announced = wanted();
    this.confirmed = announced;
  }

  BfdPeer peer() {
    return peer;
  }

  /** Starts the session, or takes in new settings. */
  void enable(BfdPeer wanted) {
    boolean renumbered = !wanted.local().equals(peer.local());
    peer = wanted;
    if (renumbered) {
      // The neighbour will open a new session to the new address, and neither end should count that
      // as a failure.
      shutDown();
      fresh = false;
    }
    if (state == State.ADMIN_DOWN) {
      end.cancel();
      told = null;
      enter(State.DOWN, 0, "the neighbour has not answered");
    }
    settle();
  }

  void shutDown() {
    if (state != State.ADMIN_DOWN) {
      end.after(Math.max(FAREWELL, transmitInterval() * peer.settings().multiplier()));
      enter(State.ADMIN_DOWN, BfdPacket.ADMINISTRATIVELY_DOWN, "it was shut down here");
      settle();
    }
  }

  /**
   * Ends a session that is shut down at once, if another now talks to the same session of the
   * neighbour. That has changed its address, and our farewells would keep bringing it down (RFC
   * 5881 3).
   */
  void giveWayTo(Session other) {
    if (state == State.ADMIN_DOWN
        && other.state != State.ADMIN_DOWN
        && heard != null
        && other.heard != null
        && heard.myDiscriminator() == other.heard.myDiscriminator()
        && peer.path().link() == other.peer.path().link()
        && peer.path().remote().family() == other.peer.path().remote().family()) {
      finish();
    }
  }

  /** Section 6.8.6, from the authentication on. Tells whether the packet was accepted. */
  boolean receive(BfdPacket packet, byte[] octets) {
    String objection =
        keys.objection(packet, octets, peer.settings(), timers.wallClock(), timers.now());
    if (objection != null) {
      reason = state == State.DOWN ? objection : reason;
      tell();
      return false;
    }
    heard = packet;
    fresh = true;
    heardAt = timers.now();
    mayPoll = !packet.has(BfdPacket.FINAL);
    if (polling && packet.has(BfdPacket.FINAL)) {
      polling = false;
      confirmed = announced;
    }
    keys.rememberUntil(heardAt + 2 * detectionTime());
    if (state != State.ADMIN_DOWN) {
      follow(packet);
      if (packet.has(BfdPacket.POLL)) {
        send(true);
      }
    }
    settle();
    return true;
  }

  private void follow(BfdPacket packet) {
    State theirs = packet.state();
    if (theirs == State.ADMIN_DOWN) {
      enter(
          State.DOWN,
          state == State.DOWN ? diagnostic : BfdPacket.NEIGHBOR_SIGNALED_DOWN,
          "the neighbour has shut it down");
    } else if (state == State.UP && theirs == State.DOWN) {
      failures++;
      enter(State.DOWN, BfdPacket.NEIGHBOR_SIGNALED_DOWN, "the neighbour says that it has failed");
    } else if (state == State.DOWN && theirs == State.DOWN) {
      enter(State.INIT, diagnostic, "the neighbour does not hear us yet");
    } else if ((state == State.DOWN && theirs == State.INIT)
        || (state == State.INIT && theirs != State.DOWN)) {
      enter(State.UP, 0, "both ends hear each other");
    }
  }

  private void finish() {
    end.cancel();
    transmission.cancel();
    detection.cancel();
    ended.run();
  }

  private void timeOut() {
    fresh = false;
    if (state == State.UP || state == State.INIT) {
      failures += state == State.UP ? 1 : 0;
      enter(
          State.DOWN,
          BfdPacket.DETECTION_TIME_EXPIRED,
          "nothing was heard for " + detectionTime() + " ms");
    }
    settle();
  }

  private void enter(State next, int code, String why) {
    state = next;
    diagnostic = code;
    reason = why;
  }

  /** Brings intervals, timers, the neighbour and the listener in line with the variables. */
  private void settle() {
    if (state != State.UP) {
      announced = wanted();
      confirmed = announced;
      polling = false;
    } else if (!polling && mayPoll && !announced.equals(wanted())) {
      announced = wanted();
      polling = true;
    }
    detection.at(fresh ? heardAt + detectionTime() : Timers.NEVER);
    if (!packet(0).equals(lastSent)) {
      send(false);
    } else if (scheduledInterval != periodicInterval()) {
      schedule();
    }
    tell();
  }

  private void send(boolean answer) {
    BfdPacket packet = packet(answer ? BfdPacket.FINAL : polling ? BfdPacket.POLL : 0);
    KeyChain chain = peer.settings().keys();
    AuthKey key = chain == null ? null : chain.sendKey(timers.wallClock()).orElse(null);
    if (chain == null || key != null) {
      boolean repeatable = state == State.UP && !peer.settings().meticulous();
      out.accept(
          new BfdDatagram(
              peer,
              Octets.of(
                  key == null
                      ? packet.encode()
                      : keys.sign(packet, key, peer.settings().meticulous())),
              repeatable ? periodicInterval() : 0));
    }
    lastSent = packet(0);
    if (!answer) {
      sentAt = timers.now();
      schedule();
    }
  }

  /** Section 6.8.7. */
  private void schedule() {
    long interval = periodicInterval();
    long least = peer.settings().multiplier() == 1 ? Math.ceilDiv(interval, 10) : 0;
    scheduledInterval = interval;
    transmission.at(
        interval == 0
            ? Timers.NEVER
            : sentAt + interval - random.nextLong(least, Math.max(least, interval / 4) + 1));
  }

  private BfdPacket packet(int flags) {
    return new BfdPacket(
        state,
        diagnostic,
        flags,
        peer.settings().multiplier(),
        discriminator,
        fresh && heard != null ? heard.myDiscriminator() : 0,
        announced.transmit * 1000,
        announced.receive * 1000);
  }

  private Intervals wanted() {
    long interval = peer.settings().interval().toMillis();
    return new Intervals(state == State.UP ? interval : Math.max(interval, SLOW), interval);
  }

  /** Zero while the neighbour wants no periodic packets. */
  private long periodicInterval() {
    boolean unwanted =
        fresh
            && heard != null
            && (heard.requiredMinRx() == 0
                || (heard.has(BfdPacket.DEMAND)
                    && state == State.UP
                    && heard.state() == State.UP
                    && !polling));
    return unwanted ? 0 : transmitInterval();
  }

  private long transmitInterval() {
    return Math.max(
        Math.min(announced.transmit, confirmed.transmit),
        !fresh || heard == null ? 0 : Math.ceilDiv(heard.requiredMinRx(), 1000));
  }

  /** Section 6.8.4. */
  private long detectionTime() {
    return heard == null
        ? 0
        : heard.multiplier()
            * Math.max(
                Math.max(announced.receive, confirmed.receive),
                Math.ceilDiv(heard.desiredMinTx(), 1000));
  }

  private void tell() {
    BfdStatus status =
        new Snapshot(
            peer,
            state,
            fresh && heard != null ? heard.state() : State.DOWN,
            state == State.DOWN && diagnostic == BfdPacket.NEIGHBOR_SIGNALED_DOWN,
            failures,
            Duration.ofMillis(transmitInterval()),
            Duration.ofMillis(detectionTime()),
            reason);
    if (!status.equals(told)) {
      told = status;
      listener.accept(status);
    }
  }
}
