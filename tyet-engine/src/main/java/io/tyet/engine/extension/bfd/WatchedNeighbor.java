package io.tyet.engine.extension.bfd;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.adjacency.Clearance;
import io.tyet.engine.adjacency.Membership;
import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.pdu.BfdPacket;
import io.tyet.wire.tlv.BfdEnabled;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What BFD says of one neighbour on one circuit. It outlives the adjacency, so that a failure is
 * remembered.
 */
final class WatchedNeighbor {
  /**
   * How long, in ms, a neighbour that signs its packets may refuse ours after a restart: twice the
   * detection time of a session that is down, and some more.
   */
  private static final long RESYNCHRONISATION = 10_000;

  private static final long LAST_WORD = 5_000;

  /** How long, in ms, a neighbour may take to start its session with a new address of ours. */
  private static final long RENUMBERING = 3_000;

  private final BfdSessions sessions;
  private final Map<Family, BfdPeer> peers = new EnumMap<>(Family.class);

  /** The families whose sessions have failed, and have not been up since. */
  private final Set<Family> failed = EnumSet.noneOf(Family.class);

  /**
   * The families that were in use before their sessions were needed, which get time (RFC 6213 4).
   */
  private final Set<Family> inUse = EnumSet.noneOf(Family.class);

  /** Since when each of those has lacked its session. */
  private final Map<Family, Long> missingSince = new EnumMap<>(Family.class);

  private final Map<Family, Long> renumberedAt = new EnumMap<>(Family.class);

  private Set<BfdEnabled.Entry> announced = Set.of();
  private long allUpAt;
  private long toldDownAt = Long.MAX_VALUE;
  private boolean unnumbered;
  long heardAt;

  /** An adjacency that is up already keeps its families while their sessions start. */
  WatchedNeighbor(BfdSessions sessions, boolean up, long now) {
    this.sessions = sessions;
    this.allUpAt = now;
    if (up) {
      inUse.addAll(List.of(Family.values()));
    }
  }

  Collection<BfdPeer> peers() {
    return peers.values();
  }

  boolean hasFailed() {
    return !failed.isEmpty();
  }

  /**
   * Takes in the addresses and settings of both ends, and tells whether other sessions are wanted
   * now.
   */
  boolean follow(Circuit circuit, Adjacency adjacency, BfdConfig settings, long now) {
    Map<Family, BfdPeer> before = Map.copyOf(peers);
    CircuitPlan plan = circuit.plan();
    for (Family family : Family.values()) {
      NextHop hop = circuit.nextHop(adjacency, family);
      unnumbered = family == Family.IPV4 ? hop != null && hop.onLink() : unnumbered;
      IpAddress local =
          hop == null || hop.gateway().family() != family ? null : source(plan, hop.gateway());
      peers.compute(
          family,
          (_, _) ->
              hop == null || local == null
                  ? null
                  : new BfdPeer(
                      new BfdPath(hop.link(), hop.gateway()),
                      hop.interfaceName(),
                      local,
                      !circuit.isBroadcast(),
                      settings));
    }
    peers.forEach((family, peer) -> {
      BfdPeer earlier = before.get(family);
      if (earlier != null && !earlier.local().equals(peer.local())) {
        renumberedAt.put(family, now);
      }
    });
    failed.retainAll(peers.keySet());
    Set<BfdEnabled.Entry> listed = Announcements.read(plan.membership(), adjacency.facts().bfd());
    // A neighbour that withdraws a family from TLV 148 has given up BFD for it.
    failed.removeIf(family -> lists(announced, family) && !lists(listed, family));
    announced = listed;
    return !peers.equals(before);
  }

  /**
   * Whether our address has just changed. The neighbour then replaces its session, and the new one
   * starts by saying Down to ours, which is no failure of the path.
   */
  boolean isRenumbering(Family family, long now) {
    Long changedAt = renumberedAt.get(family);
    return changedAt != null && now - changedAt <= RENUMBERING;
  }

  void fail(Family family) {
    failed.add(family);
    inUse.remove(family);
  }

  /**
   * Forgets the failures of sessions that are up again, or that the neighbour has shut down (RFC
   * 5882 3.2).
   */
  void recover() {
    failed.removeIf(family -> isUp(family) || isShutDown(family));
  }

  /**
   * RFC 6213 3.1 to 3.3. A neighbour without TLV 148 may start its session only once its own
   * adjacency is up, so after a failure it is not hidden: it may come up, while we do not.
   *
   * @param restarting one of the two routers is, so that its sessions have to be made anew
   */
  Clearance judge(
      Membership membership, Set<Topology> theirs, boolean up, boolean restarting, long now) {
    List<Topology> shared = membership.topologies().stream().filter(theirs::contains).toList();
    if (!up) {
      inUse.clear();
    }
    // FRR ends a session that is no longer configured by saying Down once. One that has failed goes
    // on sending.
    boolean toldDown =
        announced.isEmpty()
            && !failed.isEmpty()
            && failed.stream()
                .map(this::status)
                .allMatch(each -> each != null && each.isToldDown());
    toldDownAt = toldDown ? Math.min(toldDownAt, now) : Long.MAX_VALUE;
    if (now - LAST_WORD >= toldDownAt) {
      failed.clear();
    }
    Set<Topology> barred = new HashSet<>();
    Set<Family> working = EnumSet.noneOf(Family.class);
    boolean anySound = shared.isEmpty();
    for (Topology topology : shared) {
      boolean sound = true;
      for (Family family : membership.familiesOf(topology)) {
        boolean missing =
            peers.containsKey(family)
                && announced.contains(new BfdEnabled.Entry(topology.id(), family.nlpid()))
                && !isUp(family);
        if (!missing && !failed.contains(family)) {
          working.add(family);
        }
        if (restarting || (up && working.contains(family))) {
          inUse.add(family);
        }
        if (restarting || !missing) {
          missingSince.remove(family);
        } else if (now - missingSince.computeIfAbsent(family, _ -> now) > RESYNCHRONISATION) {
          inUse.remove(family);
        }
        if (failed.contains(family) || (missing && !inUse.contains(family))) {
          barred.add(topology);
        }
        // The hellos of a neighbour that has shut its session down still count (RFC 5882 3.2).
        sound &= !missing || isShutDown(family);
      }
      anySound |= sound;
    }
    // The adjacency may come up on this verdict, and a family be announced before the next.
    inUse.addAll(working);
    allUpAt = anySound || restarting ? now : allUpAt;
    boolean blocked = !barred.isEmpty() && barred.size() == shared.size();
    boolean signs = peers().stream().anyMatch(peer -> peer.settings().keys() != null);
    return new Clearance(
        barred,
        blocked,
        blocked && !announced.isEmpty(),
        now - allUpAt > (signs ? RESYNCHRONISATION : 0));
  }

  /** Why the sessions that are not up are so. */
  String trouble() {
    return peers.keySet().stream()
        .filter(family -> !isUp(family) && (!announced.isEmpty() || failed.contains(family)))
        .map(family ->
            family
                + ": "
                + Optional.ofNullable(status(family))
                    .map(BfdStatus::reason)
                    .orElse("it has not started")
                + (unnumbered && family == Family.IPV4
                    ? ", and an unnumbered link needs rp_filter set to 0 at both ends"
                    : ""))
        .reduce((a, b) -> a + "; " + b)
        .orElse("its address has changed");
  }

  /**
   * Takes the sessions that a restarting neighbour announced, and has not brought up, for failed.
   * Tells whether there were any.
   */
  boolean giveUp() {
    List<Family> down =
        peers.keySet().stream()
            .filter(family -> lists(announced, family) && !isUp(family))
            .toList();
    down.forEach(this::fail);
    return !down.isEmpty();
  }

  private static boolean lists(Set<BfdEnabled.Entry> entries, Family family) {
    return entries.stream().anyMatch(each -> each.nlpid() == family.nlpid());
  }

  private boolean isUp(Family family) {
    BfdStatus status = status(family);
    return status != null && status.state() == BfdPacket.State.UP;
  }

  private boolean isShutDown(Family family) {
    BfdStatus status = status(family);
    return status != null && status.remoteState() == BfdPacket.State.ADMIN_DOWN;
  }

  private @Nullable BfdStatus status(Family family) {
    BfdPeer peer = peers.get(family);
    return peer == null ? null : sessions.status(peer.path());
  }

  /** One of the addresses in our hellos, by preference in the neighbour's subnet (RFC 5881 6). */
  private static @Nullable IpAddress source(CircuitPlan plan, IpAddress remote) {
    return plan.addresses().stream()
        .filter(each -> each.family() == remote.family())
        .min(
            Comparator.comparing(each ->
                plan.link().addresses().stream()
                    .noneMatch(own -> own.address().equals(each) && own.subnet().contains(remote))))
        .orElse(null);
  }
}
