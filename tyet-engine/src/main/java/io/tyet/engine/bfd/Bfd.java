package io.tyet.engine.bfd;

import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.BfdPacket;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SequencedMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A router's BFD sessions, as a deterministic state machine (RFC 5880, 5881). Its owner gives it
 * {@code Engine.bfdPeers()}, the packets that arrive and the time, sends its datagrams, and gives
 * its changes to {@code Engine.updateBfd}. It shares nothing with the engine, so that it can run on
 * a thread that no calculation holds up. One thread must make all calls.
 */
public final class Bfd {
  /** The TTL with which packets are sent, and with which they must arrive (RFC 5881 5). */
  public static final int TTL = 255;

  private final Timers timers;
  private final RandomGenerator random;
  private final Map<BfdPath, Session> sessions = new LinkedHashMap<>();
  private final Map<Integer, Session> byDiscriminator = new HashMap<>();
  private final Queue<BfdDatagram> datagrams = new ArrayDeque<>();
  private final SequencedMap<BfdPath, BfdStatus> changes = new LinkedHashMap<>();

  /**
   * Times are milliseconds on any clock that does not go back. The date is for the lifetimes of
   * keys.
   */
  public Bfd(long seed, Instant wallClock, long now) {
    timers = new Timers(now, wallClock);
    random = new SplittableRandom(seed);
  }

  public void setWallClock(Instant time, long now) {
    timers.moveTo(now);
    timers.setWallClock(time);
  }

  /**
   * Runs exactly these sessions. Others tell their neighbours that they are shut down, and end a
   * little later.
   */
  public void follow(Collection<BfdPeer> peers, long now) {
    timers.moveTo(now);
    Set<BfdPath> wanted = peers.stream().map(BfdPeer::path).collect(Collectors.toSet());
    // A neighbour with a new address must hear of the old session's end before the new one's Down,
    // or it would take that for a failure.
    sessions.forEach((path, session) -> {
      if (!wanted.contains(path)) {
        session.shutDown();
      }
    });
    peers.forEach(peer -> sessions.computeIfAbsent(peer.path(), _ -> open(peer)).enable(peer));
  }

  /** Takes a UDP payload that arrived on a link, and tells whether it was accepted. */
  public boolean receive(int link, IpAddress source, int ttl, byte[] payload, long now) {
    timers.moveTo(now);
    try {
      BfdPacket packet = BfdPacket.decode(payload);
      Session session =
          packet.yourDiscriminator() == 0
              ? find(link, source)
              : byDiscriminator.get(packet.yourDiscriminator());
      // A session is bound to its link, so a packet that came another way says nothing of it.
      if (ttl != TTL
          || session == null
          || session.peer().path().link() != link
          || !session.receive(packet, payload)) {
        return false;
      }
      // Only packets of a session that is not up yet can be the first that it hears.
      if (packet.state() != BfdPacket.State.UP) {
        List.copyOf(sessions.values()).forEach(each -> each.giveWayTo(session));
      }
      return true;
    } catch (MalformedException discarded) {
      return false;
    }
  }

  /**
   * Does what is due. Give it all that has arrived first, or a pause would look like the
   * neighbour's silence.
   */
  public void advance(long now) {
    timers.moveTo(now);
    timers.runDue();
  }

  /** When {@link #advance} must next be called, or {@link Long#MAX_VALUE}. */
  public long nextDeadline() {
    return timers.nextDeadline();
  }

  /** The next packet to send, or null. */
  public @Nullable BfdDatagram pollDatagram() {
    return datagrams.poll();
  }

  /** The latest state of a session that has changed, or null. */
  public @Nullable BfdStatus pollChange() {
    return changes.isEmpty() ? null : changes.pollFirstEntry().getValue();
  }

  /** Whether a session exists, and so may still send. */
  public boolean has(BfdPath path) {
    return sessions.containsKey(path);
  }

  private Session open(BfdPeer peer) {
    int discriminator =
        random
            .ints()
            .filter(each -> each != 0 && !byDiscriminator.containsKey(each))
            .findFirst()
            .orElseThrow();
    Session session =
        new Session(
            peer,
            discriminator,
            timers,
            random,
            datagrams::add,
            status -> changes.put(peer.path(), status),
            () -> {
              sessions.remove(peer.path());
              byDiscriminator.remove(discriminator);
            });
    byDiscriminator.put(discriminator, session);
    return session;
  }

  /** On a point-to-point link the first packet may come from any address (RFC 5881 6). */
  private @Nullable Session find(int link, IpAddress source) {
    Session found = sessions.get(new BfdPath(link, source));
    for (Session each : found == null ? sessions.values() : List.<Session>of()) {
      BfdPath path = each.peer().path();
      found =
          each.peer().pointToPoint()
                  && path.link() == link
                  && path.remote().family() == source.family()
              ? each
              : found;
    }
    return found;
  }
}
