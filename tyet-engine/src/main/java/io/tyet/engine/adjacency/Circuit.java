package io.tyet.engine.adjacency;

import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RestartPhase;
import io.tyet.engine.model.Transmission;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Counters;
import io.tyet.engine.runtime.Problems;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.RestartSignal;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** IS-IS on one link: what point-to-point and broadcast circuits share. */
public abstract sealed class Circuit permits PointToPointCircuit, LanCircuit {

  static final String BFD_FAILED = "BFD has failed";

  /**
   * Where BFD is meant to notice failures quickly, a router that is back has so many seconds to be
   * heard.
   */
  private static final int RETURN_WITH_BFD = 3;

  /**
   * For so many ms after its last hello, a router's LSPs may be from before its planned restart.
   */
  private static final long LAST_LSPS = 1_000;

  static final String CLEARED = "it was cleared by command";

  final Context context;
  private final Counters counters;
  final CircuitHooks hooks;
  private final int[] arrivals = new int[Level.values().length];
  private final int[] restartRequests = new int[Level.values().length];
  private CircuitPlan plan;
  private boolean leaving;

  Circuit(Context context, Counters counters, CircuitPlan plan, CircuitHooks hooks) {
    this.context = context;
    this.counters = counters;
    this.plan = plan;
    this.hooks = hooks;
  }

  public CircuitPlan plan() {
    return plan;
  }

  public Counters counters() {
    return counters;
  }

  public abstract boolean isBroadcast();

  /** Every adjacency, up or not. */
  public abstract List<Adjacency> adjacencies();

  /** The adjacency that is up at a level with the owner of a MAC address, if any. */
  public abstract @Nullable Adjacency upAdjacency(Level level, MacAddress mac);

  /** The LAN's pseudonode, once it has a designated router. */
  public abstract @Nullable NodeId lanId(Level level);

  MacAddress destination(Level level) {
    if (plan.membership().iid() != 0) {
      return MacAddress.allMultiInstanceRouters(level);
    }
    return isBroadcast() ? MacAddress.allRouters(level) : MacAddress.ALL_IS;
  }

  abstract void accept(Hello hello, NeighborFacts facts);

  /** Brings adjacencies and hellos in line with the present plan. */
  abstract void followPlan();

  abstract void end(String reason, boolean sayGoodbye);

  /** Drops an adjacency at the operator's wish. */
  public abstract void clear(Adjacency adjacency);

  /** Moves or drops an adjacency whose clearance has changed. */
  abstract void followClearance(Adjacency adjacency);

  /** The last hello is not padded: the reason for it may be that the MTU has fallen. */
  void stop(String reason, boolean sayGoodbye) {
    leaving = true;
    end(reason, sayGoodbye);
  }

  public List<Adjacency> upAdjacencies(Level level) {
    List<Adjacency> up = new ArrayList<>(adjacencies());
    up.removeIf(adjacency -> !adjacency.isUp() || !adjacency.levels().has(level));
    return up;
  }

  /**
   * The neighbours that are up, if both they and this end are in a topology (RFC 5120 2) and its
   * traffic can pass between them. Only these are advertised, and only these are used.
   */
  public List<Adjacency> upAdjacencies(Level level, Topology topology) {
    List<Adjacency> up = upAdjacencies(level);
    up.removeIf(adjacency ->
        !plan.membership().topologies().contains(topology)
            || !adjacency.facts().topologies().contains(topology)
            || !adjacency.isUsableIn(topology)
            || !carries(adjacency, topology));
    return up;
  }

  /** Where to send a family's packets through a neighbour, or null if they cannot go that way. */
  public @Nullable NextHop nextHop(Adjacency adjacency, Family family) {
    // A link with no IPv6 address at all has IPv6 turned off, and the kernel refuses its next hops.
    boolean runs =
        plan.settings().families().contains(family)
            && (family == Family.IPV4 || !plan.link().addresses(family).isEmpty());
    return runs ? adjacency.nextHop(plan.link(), family) : null;
  }

  public boolean passesBothWays(Adjacency adjacency, Family family) {
    return nextHop(adjacency, family) != null && plan.offersGateway(family);
  }

  /**
   * Both ends come to the same answer, because some routers make no two-way check and would use a
   * link that only one end advertises.
   */
  boolean carries(Adjacency adjacency, Topology topology) {
    Set<Family> families = plan.membership().familiesOf(topology);
    Set<Family> theirs = adjacency.facts().families();
    if (theirs.isEmpty()) {
      // An OSI-only router, which paths for IP avoid by its LSP (RFC 1195 4.5).
      return topology.equals(Topology.STANDARD);
    }
    // CLNP needs no IP address, and neither does a router that only listens.
    boolean needsNoAddress =
        families.size() > 1
            && (isUnlistedListener()
                || (adjacency.facts().clnp() && ProtocolsSupported.hasClnp(plan.extensionTlvs())));
    for (Family family : families) {
      if (needsNoAddress
          ? theirs.contains(family) && plan.settings().families().contains(family)
          : passesBothWays(adjacency, family)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the router only listens, and has no address here, so neighbours may leave it out. */
  public boolean isUnlistedListener() {
    return plan.operating().listening() && plan.addresses().isEmpty();
  }

  /** Whether an ITID floods here: on a point-to-point link both ends need it (RFC 8202 3.5). */
  public boolean serves(int itid) {
    boolean serves = plan.membership().itids().contains(itid);
    for (Adjacency adjacency : isBroadcast() ? List.<Adjacency>of() : adjacencies()) {
      serves &= adjacency.facts().itids().contains(itid);
    }
    return serves;
  }

  /** A LAN's designated router that lacks an ITID, and so has no pseudonode in it, or null. */
  public @Nullable SystemId disWithout(Level level, int itid) {
    NodeId lanId = lanId(level);
    return lanId != null
            && upAdjacencies(level).stream()
                .anyMatch(each ->
                    each.system().equals(lanId.system()) && !each.facts().itids().contains(itid))
        ? lanId.system()
        : null;
  }

  public boolean isDis(Level level) {
    NodeId lanId = lanId(level);
    return lanId != null && lanId.system().equals(plan.system());
  }

  /** How many times an adjacency has come up at a level. Each calls for a database exchange. */
  public int arrivals(Level level) {
    return arrivals[level.ordinal()];
  }

  /** How many times a restarting neighbour has had to be sent a level's whole database. */
  public int restartRequests(Level level) {
    return restartRequests[level.ordinal()];
  }

  /** Judges every adjacency again, because the {@link PathCheck} has news. */
  public void review() {
    for (Adjacency each : List.copyOf(adjacencies())) {
      if (each.clear(hooks.pathCheck().judge(this, each))) {
        followClearance(each);
      }
    }
  }

  /**
   * Takes note that another router's LSP, or ours, has changed. A neighbour that is away for a
   * planned restart cannot follow that, and as a DIS cannot make sure that everyone has it (RFC
   * 8706 3.2.3). If a late LSP is that neighbour's own, it has returned without this link.
   */
  public void topologyChanged(SystemId origin) {
    for (Adjacency each : List.copyOf(adjacencies())) {
      if (each.restart().isPlanned()
          && (!each.system().equals(origin) || context.now() - each.heardAt() > LAST_LSPS)) {
        NodeId lanId = lanId(each.levels().list().getFirst());
        if (lanId != null && lanId.system().equals(each.system())) {
          each.holdFor(0);
        } else {
          each.stopWaiting(context.now(), Integer.MAX_VALUE);
        }
      }
    }
  }

  /**
   * Takes note that an LSP has been purged. Without its pseudonode a LAN carries nothing, so a DIS
   * that is away for a planned restart must then be replaced.
   */
  public void lspPurged(Level level, LspId id) {
    if (id.fragment() == 0 && id.node().equals(lanId(level))) {
      for (Adjacency each : upAdjacencies(level)) {
        if (each.restart().isPlanned() && each.system().equals(id.system())) {
          each.holdFor(0);
        }
      }
    }
  }

  /**
   * A neighbour that was away for a planned restart has been heard on some link, so its silence on
   * this one is a failure.
   */
  public void neighborIsBack(SystemId system) {
    for (Adjacency each : adjacencies()) {
      if (each.restart().isPlanned() && each.system().equals(system)) {
        each.stopWaiting(
            context.now(), plan.settings().bfd() == null ? Integer.MAX_VALUE : RETURN_WITH_BFD);
      }
    }
  }

  public LinkMetrics metrics(Level level) {
    return new LinkMetrics(this, level);
  }

  /** Sends hellos now, as when they have become possible again. */
  public void greetAgain() {
    followPlan();
  }

  /** Sends an LSP or SNP. */
  public void send(Level level, Counter counter, byte[] pdu) {
    counters.count(counter, Levels.of(level));
    transmit(destination(level), pdu);
  }

  /** Reports a problem that ends by itself when it is not seen again. */
  public void report(Problem.Kind kind, Object subject, String message) {
    context.problems().raiseFor(0, key(kind, subject), message);
  }

  /** Counts and reports a PDU that cannot be used. */
  public void discard(MacAddress source, Counter cause, String why) {
    counters.count(cause);
    report(Problem.Kind.BAD_PDU, cause, "dropped a PDU from " + source + ": " + why);
  }

  public void receive(Hello hello, MacAddress source) {
    NeighborFacts facts = NeighborFacts.of(hello, source, lanIdIn(hello, source));
    if (hello.source().equals(plan.system())) {
      refuse(
          hello,
          source,
          Problem.Kind.DUPLICATE_SYSTEM_ID,
          "duplicate system ID: it is this router's own");
    } else if (hello instanceof LanHello != isBroadcast()) {
      // RFC 5309 4.5
      refuse(
          hello,
          source,
          Problem.Kind.CIRCUIT_TYPE_MISMATCH,
          "circuit type mismatch: "
              + (isBroadcast()
                  ? "it is point-to-point and this end is broadcast"
                  : "it is broadcast and this end is point-to-point"));
    } else if (hello.circuitType().and(plan.levels()) == Levels.NONE) {
      refuse(
          hello,
          source,
          Problem.Kind.LEVEL_MISMATCH,
          "level mismatch: it runs level "
              + hello.circuitType()
              + " and this end runs level "
              + plan.levels());
    } else {
      forget(
          source,
          Problem.Kind.DUPLICATE_SYSTEM_ID,
          Problem.Kind.CIRCUIT_TYPE_MISMATCH,
          Problem.Kind.LEVEL_MISMATCH);
      accept(hello, facts);
      hearFloodingParameters(source, hello.tlvs(FloodingParameters.TYPE));
    }
  }

  public void hearFloodingParameters(MacAddress source, List<Tlv> tlvs) {
    for (Adjacency each : tlvs.isEmpty() ? List.<Adjacency>of() : adjacencies()) {
      if (each.facts().mac().equals(source) && each.hearFloodingParameters(tlvs)) {
        changed();
      }
    }
  }

  /** Takes an ISO 9542 IS Hello, which only a point-to-point circuit has a use for. */
  public void receive(IsHello hello) {
    counters.count(Counter.IS_HELLOS_RECEIVED);
  }

  void replan(CircuitPlan next) {
    plan = next;
    followPlan();
    changed();
  }

  void changed() {
    hooks.listener().accept(this);
  }

  /** The levels at which an adjacency may form (ISO 10589 8.2.4.2, 8.4.1.2). */
  Levels sharedLevels(NeighborFacts facts) {
    Levels shared = facts.circuitType().and(plan.levels());
    return Collections.disjoint(facts.areas(), plan.areas()) ? shared.and(Levels.L2) : shared;
  }

  public void refuse(Hello hello, MacAddress source, Problem.Kind kind, String why) {
    counters.count(Counter.HELLOS_REFUSED);
    context
        .problems()
        .raiseFor(
            hello.holdingTime() * 1000L,
            key(kind, source),
            "refused the hello of " + hello.source() + " (" + source + "): " + why);
  }

  void forget(MacAddress source, Problem.Kind... kinds) {
    for (Problem.Kind kind : kinds) {
      context.problems().clear(key(kind, source));
    }
  }

  /** A hello's TLV 211, or null if it has none or this router takes no part in restarts. */
  @Nullable RestartSignal signalIn(Hello hello) {
    return hooks.restart().signal(this, plan.levels()) == null
        ? null
        : RestartSignal.in(hello.tlvs()).orElse(null);
  }

  /**
   * Whether our hellos at these levels ask neighbours to keep the adjacencies of an earlier run.
   */
  boolean isReacquiring(Levels levels) {
    RestartSignal own = hooks.restart().signal(this, levels);
    return own != null && own.has(RestartSignal.REQUEST) && hooks.restart().isRestarting();
  }

  /** Takes in an acceptable hello, and tells whether it said anything new. */
  boolean hear(
      Adjacency adjacency, Hello hello, NeighborFacts facts, @Nullable RestartSignal signal) {
    RestartPhase before = adjacency.restart().phase();
    boolean news = adjacency.refresh(facts, hello.holdingTime(), context.now());
    Integer holdingTime =
        adjacency.restart().take(signal, hello.holdingTime(), adjacency.isUp(), context.now());
    news |= adjacency.clear(hooks.pathCheck().judge(this, adjacency));
    if (holdingTime != null && !(adjacency.isUp() && adjacency.clearance().lapsing())) {
      adjacency.holdFor(holdingTime);
    }
    RestartPhase phase = adjacency.restart().phase();
    if (phase != before) {
      if (phase == RestartPhase.RESTARTING && adjacency.isUp()) {
        counters.count(Counter.RESTARTS_HELPED);
      }
      context
          .events()
          .accept(
              new Event.NeighborRestartChanged(
                  plan.link().name(), adjacency.system(), adjacency.levels(), phase));
    }
    return news || phase != before;
  }

  /**
   * The answer to a request for help or a notice of a restart, or null if the signal is neither.
   */
  @Nullable RestartSignal acknowledgement(Adjacency adjacency, @Nullable RestartSignal signal) {
    boolean request = signal != null && signal.has(RestartSignal.REQUEST);
    if (!request && !(signal != null && signal.has(RestartSignal.PLANNED) && adjacency.isUp())) {
      return null;
    }
    return new RestartSignal(
        request ? RestartSignal.ACKNOWLEDGEMENT : RestartSignal.PLANNED_ACKNOWLEDGEMENT,
        // No time says that we had given the neighbour up, which a router that is restarting itself
        // cannot know.
        !adjacency.isUp() && !hooks.restart().isRestarting()
            ? 0
            : Math.clamp((adjacency.expiresAt() - context.now()) / 1000, 0, 0xFFFF),
        adjacency.system());
  }

  /** Has all LSPs and a complete set of CSNPs sent (RFC 8706 3.2.1 c). */
  void sendDatabase(Levels levels) {
    levels.list().forEach(level -> restartRequests[level.ordinal()]++);
    changed();
  }

  /**
   * A restarting router does not know the LAN's ID yet, so what it said before holds (RFC 8706
   * 3.3.1).
   */
  private @Nullable NodeId lanIdIn(Hello hello, MacAddress source) {
    if (!(hello instanceof LanHello lan)) {
      return null;
    }
    RestartSignal signal = signalIn(hello);
    Adjacency known = upAdjacency(lan.level(), source);
    if (known != null && known.restart().isReacquiring(signal)) {
      return known.facts().lanId();
    }
    return signal != null && signal.has(RestartSignal.REQUEST) ? null : lan.lanId();
  }

  /** Moves an adjacency to up or initializing, and tells whether that was a change. */
  boolean move(Adjacency adjacency, boolean up, String reason) {
    if (adjacency.isUp() == up) {
      return false;
    }
    adjacency.enter(up, context.now());
    if (up) {
      adjacency.levels().list().forEach(level -> arrivals[level.ordinal()]++);
      Ipv6Wait.begin(this, adjacency);
    }
    counters.count(Counter.ADJACENCY_CHANGES);
    context
        .events()
        .accept(
            new Event.AdjacencyChanged(
                plan.link().name(), adjacency.system(), adjacency.levels(), up, reason));
    return true;
  }

  void release(Adjacency adjacency, String reason) {
    move(adjacency, false, reason);
    adjacency.release();
  }

  /** The holding time for hellos sent at an interval: whole seconds, rounded up. */
  int holdingTime(long interval) {
    return Math.toIntExact(Math.ceilDiv(interval * plan.settings().helloMultiplier(), 1000));
  }

  Diagnosis diagnosis() {
    return new Diagnosis(this, context, plan);
  }

  HelloWriter helloWriter() {
    return new HelloWriter(plan, context.signingKeys());
  }

  /**
   * An acknowledgement takes the place of our own TLV 211. The function is given the holding time
   * and the TLVs.
   */
  void sendHello(
      MacAddress destination,
      Levels levels,
      int holdingTime,
      @Nullable RestartSignal acknowledgement,
      List<Tlv> particular,
      BiFunction<Integer, List<Tlv>, Hello> build) {
    RestartSignal own = hooks.restart().signal(this, levels);
    RestartSignal signal =
        acknowledgement != null
            ? acknowledgement
            : leaving && own != null ? RestartSignal.NORMAL : own;
    // Only the first request refreshes the holding time, which must last until the database is
    // back.
    int seconds =
        signal != null && signal.has(RestartSignal.REQUEST)
            ? Math.max(holdingTime, hooks.restart().holdingTime())
            : holdingTime;
    byte[] hello =
        helloWriter()
            .write(
                levels,
                Stream.concat(particular.stream(), Stream.ofNullable(signal)).toList(),
                pads() && !leaving,
                tlvs -> build.apply(seconds, tlvs));
    if (hello != null) {
      counters.count(Counter.HELLOS_SENT, levels);
      transmit(destination, hello);
    }
  }

  boolean isLeaving() {
    return leaving;
  }

  boolean pads() {
    return switch (plan.settings().helloPadding()) {
      case ALWAYS -> true;
      case ADAPTIVE -> adjacencies().isEmpty() || !adjacencies().stream().allMatch(Adjacency::isUp);
      case NEVER -> false;
    };
  }

  /** Sends a PDU of any protocol that shares the framing. */
  public void transmit(MacAddress destination, byte[] pdu) {
    context
        .frames()
        .accept(new Transmission(plan.link().index(), new Frame(destination, plan.mac(), pdu)));
  }

  Problems.Key key(Problem.Kind kind, Object subject) {
    return new Problems.Key(kind, plan.link().name(), subject);
  }
}
