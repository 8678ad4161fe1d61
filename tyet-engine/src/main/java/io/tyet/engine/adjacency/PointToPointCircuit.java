package io.tyet.engine.adjacency;

import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Counters;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Net;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.RestartSignal;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.ThreeWayHandshake.State;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A circuit with at most one neighbour (ISO 10589 8.2, RFC 5303, RFC 5309). */
final class PointToPointCircuit extends Circuit {
  private final HelloSchedule hellos;
  private @Nullable Adjacency adjacency;
  private @Nullable Long neighborCircuitId;

  PointToPointCircuit(Context context, Counters counters, CircuitPlan plan, CircuitHooks hooks) {
    super(context, counters, plan, hooks);
    hellos = new HelloSchedule(context, this::interval, this::greet);
  }

  @Override
  public boolean isBroadcast() {
    return false;
  }

  @Override
  public List<Adjacency> adjacencies() {
    return adjacency == null ? List.of() : List.of(adjacency);
  }

  @Override
  public @Nullable Adjacency upAdjacency(Level level, MacAddress mac) {
    return adjacency != null
            && adjacency.isUp()
            && adjacency.levels().has(level)
            && adjacency.facts().mac().equals(mac)
        ? adjacency
        : null;
  }

  @Override
  public @Nullable NodeId lanId(Level level) {
    return null;
  }

  @Override
  public void receive(Hello hello, MacAddress source) {
    if (adjacency != null
        && adjacency.system().equals(hello.source())
        && hello instanceof PointToPointHello
        && hello.circuitType().and(plan().levels()) == Levels.NONE) {
      drop("the neighbour changed level");
    }
    if (adjacency != null
        && adjacency.restart().isPlanned()
        && adjacency.facts().mac().equals(source)
        && !adjacency.system().equals(hello.source())) {
      drop("the neighbour has returned with another system ID");
    }
    super.receive(hello, source);
  }

  /**
   * Answers a router that has just started (ISO 10589 8.2.2). Anyone can send an IS Hello, so
   * unlike there it never ends an adjacency.
   */
  @Override
  public void receive(IsHello hello) {
    super.receive(hello);
    if (adjacency == null && plan().settings().authentication() == null) {
      hellos.trigger();
    }
  }

  @Override
  void accept(Hello hello, NeighborFacts facts) {
    ThreeWayHandshake handshake = Tlvs.first(hello.tlvs(), ThreeWayHandshake.class).orElse(null);
    RestartSignal signal = signalIn(hello);
    boolean request = signal != null && signal.has(RestartSignal.REQUEST);
    // RFC 8706 3.2.1: the adjacency stays as it is, whatever the handshake says.
    boolean kept =
        request
            && adjacency != null
            && adjacency.isUp()
            && adjacency.system().equals(facts.system());
    // RFC 8706 3.3.1: the neighbour may still have our circuit ID from before.
    boolean outdated =
        isReacquiring(plan().levels())
            && handshake != null
            && plan().system().equals(handshake.neighbor())
            && isForAnotherCircuit(handshake);
    if (!kept && !outdated && !isForUs(hello, facts, handshake)) {
      return;
    }
    String apart = lackOfCommonGround(facts);
    if (apart != null) {
      drop("no topology is shared");
      refuse(hello, facts.mac(), Problem.Kind.TOPOLOGY_MISMATCH, apart);
      return;
    }
    forget(facts.mac(), Problem.Kind.TOPOLOGY_MISMATCH);
    Levels levels = sharedLevels(facts);
    Long circuitId = handshake == null ? null : handshake.circuitId();
    if (adjacency != null && !adjacency.levels().equals(levels)) {
      drop("the neighbour changed level or area");
    } else if (adjacency != null
        && !kept
        && (!adjacency.system().equals(facts.system())
            || (circuitId != null
                && neighborCircuitId != null
                && !circuitId.equals(neighborCircuitId)))) {
      drop("the neighbour restarted");
    }
    diagnosis().judgeArea(hello, facts, levels != Levels.NONE);
    if (levels == Levels.NONE) {
      return;
    }
    hooks.restart().heard(this, plan().levels(), hello, signal);
    // A neighbour without TLV 240 is taken to hear us (RFC 5303 3.2).
    State theirs =
        handshake == null
            ? State.INITIALIZING
            : outdated || (request && !kept && handshake.neighbor() == null)
                ? State.DOWN
                : handshake.state();
    if (adjacency == null) {
      hellos.trigger();
      if (theirs == State.UP && !isReacquiring(plan().levels())) {
        return;
      }
      adjacency = new Adjacency(context, facts, levels, _ -> drop("the hold time ran out"));
    }
    neighborCircuitId = circuitId;
    Adjacency current = adjacency;
    current.hearsUs = kept || theirs != State.DOWN;
    shake(current, hear(current, hello, facts, signal));
    if (adjacency != null) {
      diagnosis().judgeSilence(current, hello);
      RestartSignal acknowledgement = acknowledgement(current, signal);
      if (acknowledgement != null) {
        sendHello(holdingTime(interval()), acknowledgement);
      }
      if (kept) {
        sendDatabase(levels);
      }
    }
  }

  @Override
  void followClearance(Adjacency current) {
    shake(current, true);
  }

  private void shake(Adjacency current, boolean news) {
    if (current.isUp() && current.clearance().blocked()) {
      drop(BFD_FAILED);
      return;
    }
    boolean up = current.hearsUs && !current.clearance().blocked();
    boolean moved =
        move(current, up, up ? "the handshake is complete" : "the neighbour no longer hears us");
    if (moved || (news && !up)) {
      hellos.trigger();
    }
    if (moved && up) {
      hellos.sendFirst();
    }
    if (news || moved) {
      changed();
    }
  }

  private boolean isForAnotherCircuit(ThreeWayHandshake handshake) {
    return handshake.neighborCircuitId() != null && handshake.neighborCircuitId() != circuitId();
  }

  /** The hellos that RFC 5303 3.2 and RFC 5309 4.5 discard. */
  private boolean isForUs(Hello hello, NeighborFacts facts, @Nullable ThreeWayHandshake handshake) {
    if (Tlvs.all(hello.tlvs(), MalformedTlv.class).stream()
        .anyMatch(tlv -> tlv.type() == ThreeWayHandshake.TYPE)) {
      refuse(hello, facts.mac(), Problem.Kind.BAD_PDU, "its three-way handshake TLV is malformed");
      return false;
    }
    if (handshake == null && plan().membership().iid() != 0) {
      // RFC 8202 3.6.2
      refuse(
          hello,
          facts.mac(),
          Problem.Kind.BAD_PDU,
          "it has no three-way handshake, which every instance but the standard one needs");
      return false;
    }
    if (adjacency != null && adjacency.isUp() && !adjacency.system().equals(facts.system())) {
      refuse(
          hello,
          facts.mac(),
          Problem.Kind.UNEXPECTED_NEIGHBOR,
          "this point-to-point link already has the neighbour " + adjacency.system());
      return false;
    }
    if (handshake != null
        && ((handshake.neighbor() != null && !handshake.neighbor().equals(plan().system()))
            || isForAnotherCircuit(handshake))) {
      refuse(
          hello,
          facts.mac(),
          Problem.Kind.UNEXPECTED_NEIGHBOR,
          "it is shaking hands with circuit "
              + handshake.neighborCircuitId()
              + " of "
              + handshake.neighbor());
      return false;
    }
    forget(facts.mac(), Problem.Kind.UNEXPECTED_NEIGHBOR);
    return true;
  }

  @Override
  void followPlan() {
    if (adjacency != null && sharedLevels(adjacency.facts()) != adjacency.levels()) {
      drop("this router changed level or area");
    }
    if (adjacency != null && lackOfCommonGround(adjacency.facts()) != null) {
      drop("no topology is shared");
    }
    hellos.trigger();
  }

  @Override
  void end(String reason, boolean sayGoodbye) {
    drop(reason);
    hellos.stop();
    if (sayGoodbye) {
      sendHello(1, null);
    }
  }

  /** RFC 5120 2.1 and RFC 8202 3.4.1. */
  private @Nullable String lackOfCommonGround(NeighborFacts facts) {
    Membership ours = plan().membership();
    if (Collections.disjoint(ours.itids(), facts.itids())) {
      return "no ITID in common: it has "
          + new TreeSet<>(facts.itids())
          + " and this end has "
          + ours.itids();
    }
    return Collections.disjoint(ours.topologies(), facts.topologies())
        ? "no topology in common: it has "
            + new TreeSet<>(facts.topologies())
            + " and this end has "
            + ours.topologies()
        : null;
  }

  private void drop(String reason) {
    if (adjacency != null) {
      release(adjacency, reason);
      adjacency = null;
      neighborCircuitId = null;
      hellos.trigger();
      changed();
    }
  }

  private long interval() {
    return plan().settings().helloInterval().toMillis();
  }

  private long circuitId() {
    return plan().link().index();
  }

  /** Some routers wait for an IS Hello, and we wait for none (RFC 3787 6). */
  private void greet() {
    int holdingTime = holdingTime(interval());
    // An IS Hello cannot be signed, so it is not sent where hellos must be.
    if (adjacency == null
        && plan().settings().authentication() == null
        && plan().membership().iid() == 0) {
      IsHello hello =
          new IsHello(
              new Net(plan().areas().getFirst(), plan().system()),
              holdingTime,
              List.of(plan().protocols()));
      counters().count(Counter.IS_HELLOS_SENT);
      transmit(MacAddress.ALL_IS, hello.encode());
    }
    sendHello(holdingTime, null);
  }

  private void sendHello(int holdingTime, @Nullable RestartSignal acknowledgement) {
    ThreeWayHandshake handshake =
        adjacency == null || adjacency.clearance().hidden()
            ? new ThreeWayHandshake(
                isReacquiring(plan().levels()) && !isLeaving() ? State.INITIALIZING : State.DOWN,
                circuitId(),
                null,
                null)
            : new ThreeWayHandshake(
                adjacency.isUp() ? State.UP : State.INITIALIZING,
                circuitId(),
                adjacency.system(),
                neighborCircuitId);
    // The one-octet circuit ID may repeat: the extended one tells circuits apart (RFC 5303 2.2).
    int shortId = (int) (circuitId() % 255) + 1;
    sendHello(
        destination(plan().levels().list().getFirst()),
        plan().levels(),
        holdingTime,
        acknowledgement,
        List.of(handshake),
        (seconds, tlvs) ->
            new PointToPointHello(
                Header.DEFAULT, plan().levels(), plan().system(), seconds, shortId, tlvs));
  }

  @Override
  public void clear(Adjacency current) {
    drop(CLEARED);
  }
}
