package io.tyet.engine.adjacency;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A neighbour on a circuit, initializing or up. */
public final class Adjacency {
  private final Timers.Timer holdTimer;
  private final Timers.Timer settling;
  private @Nullable Runnable whenSettled;
  private final Levels levels;
  private NeighborFacts facts;
  private FloodingParameters floodingParameters = FloodingParameters.NONE;
  private final NeighborRestart restart = new NeighborRestart();
  private Clearance clearance = Clearance.FULL;

  /** The holding time of the neighbour's last hello, in seconds. */
  private int holdingTime;

  /** Whether that hello said that the neighbour hears us. */
  boolean hearsUs;

  private boolean up;
  private long since;
  private long heardAt;

  /** The neighbour's reverse metric as it was last announced in an event. */
  @Nullable ReverseMetric announcedRequest;

  Adjacency(Context context, NeighborFacts facts, Levels levels, Consumer<Adjacency> expired) {
    this.facts = facts;
    this.levels = levels;
    this.since = context.now();
    this.holdTimer = context.timers().create(() -> expired.accept(this));
    this.settling = context.timers().create(this::settle);
  }

  public NeighborFacts facts() {
    return facts;
  }

  /** The latest value of each parameter, from hellos and PSNPs (RFC 9681 4). */
  public FloodingParameters floodingParameters() {
    return floodingParameters;
  }

  /** Tells whether a PDU's TLVs change them. */
  boolean hearFloodingParameters(List<Tlv> tlvs) {
    FloodingParameters before = floodingParameters;
    floodingParameters = before.updatedBy(tlvs);
    return !floodingParameters.equals(before);
  }

  public SystemId system() {
    return facts.system();
  }

  public Levels levels() {
    return levels;
  }

  public boolean isUp() {
    return up;
  }

  /** When the adjacency entered its present state. */
  public long since() {
    return since;
  }

  public long expiresAt() {
    return holdTimer.deadline();
  }

  public NeighborRestart restart() {
    return restart;
  }

  Clearance clearance() {
    return clearance;
  }

  /** Whether a topology may advertise and use the adjacency, as far as BFD and restarts decide. */
  public boolean isUsableIn(Topology topology) {
    return !restart.isSuppressed() && !isBarredFrom(topology);
  }

  /** Whether BFD has found that the topology's packets do not pass. */
  public boolean isBarredFrom(Topology topology) {
    return clearance.barred().contains(topology);
  }

  /** Takes in what a hello says, and tells whether that is new. */
  boolean refresh(NeighborFacts heard, int seconds, long now) {
    heardAt = now;
    boolean changed = !heard.equals(facts);
    facts = heard;
    holdingTime = seconds;
    return changed;
  }

  /** Tells whether the clearance differs from before. */
  boolean clear(Clearance now) {
    boolean changed = !now.equals(clearance);
    clearance = now;
    return changed;
  }

  void holdFor(int seconds) {
    holdTimer.after(seconds * 1000L);
  }

  /** Waits for a neighbour that planned a restart no longer than for any other. */
  void stopWaiting(long now, int mostSeconds) {
    holdTimer.noLaterThan(now + Math.min(holdingTime, mostSeconds) * 1000L);
  }

  void enter(boolean isUp, long now) {
    up = isUp;
    since = now;
  }

  void release() {
    holdTimer.cancel();
    settling.cancel();
  }

  /** Makes the adjacency count as new for so many ms, after which the action runs. */
  void settleAfter(long delay, Runnable action) {
    whenSettled = action;
    settling.after(delay);
  }

  boolean isNew() {
    return whenSettled != null;
  }

  private void settle() {
    Runnable action = requireNonNull(whenSettled);
    whenSettled = null;
    action.run();
  }

  /** Where to send packets of a family, or null if the neighbour cannot take them. */
  public @Nullable NextHop nextHop(Link link, Family family) {
    if (!facts.families().contains(family)) {
      return null;
    }
    IpAddress gateway = family == Family.IPV4 ? ipv4Gateway(link) : null;
    if (gateway == null) {
      gateway = first(address -> address.family() == Family.IPV6 && address.isLinkLocal());
    }
    if (gateway == null) {
      return null;
    }
    boolean onLink = gateway.family() == Family.IPV4 && !link.reaches(gateway);
    return new NextHop(link.index(), link.name(), gateway, onLink, system());
  }

  /** An address in our subnet if there is one, and any other will do (RFC 1195 4.4). */
  private @Nullable IpAddress ipv4Gateway(Link link) {
    List<IpAddress> own = link.addresses(Family.IPV4);
    Predicate<IpAddress> usable =
        address ->
            address.family() == Family.IPV4
                && !address.isUnspecified()
                && !address.isLoopback()
                && !address.isMulticast()
                && !own.contains(address);
    IpAddress near = first(usable.and(link::reaches));
    return near != null ? near : first(usable);
  }

  private @Nullable IpAddress first(Predicate<IpAddress> wanted) {
    return facts.addresses().stream().filter(wanted).findFirst().orElse(null);
  }

  /** When the hello that gave the facts arrived. */
  public long heardAt() {
    return heardAt;
  }
}
