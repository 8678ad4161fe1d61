package io.tyet.engine.adjacency;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.RestartSignal;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One level of a LAN: its neighbours, its hellos and its designated router (ISO 10589 8.4). */
final class LanLevel {

  private static final int MOST_NEIGHBORS = 1_000;

  /** How long, in ms, the first neighbour heard is not taken to be the only one. */
  private static final long SETTLING_TIME = 1_000;

  /** Answers to a restarting neighbour are spread over so many ms, or all would come at once. */
  private static final long LONGEST_ANSWER_DELAY = 20;

  private final LanCircuit circuit;
  private final Context context;
  private final Level level;
  private final Map<MacAddress, Adjacency> adjacencies = new LinkedHashMap<>();
  private final HelloSchedule hellos;
  private final Timers.Timer settling;
  private final Map<MacAddress, RestartSignal> unanswered = new LinkedHashMap<>();
  private final Timers.Timer answering;
  private @Nullable NodeId lanId;

  LanLevel(LanCircuit circuit, Level level) {
    this.circuit = circuit;
    this.context = circuit.context;
    this.level = level;
    this.hellos =
        new HelloSchedule(
            context, this::interval, () -> sendHello(circuit.holdingTime(interval()), null));
    this.answering = context.timers().create(this::answer);
    this.settling = context.timers().create(this::changed);
  }

  Collection<Adjacency> adjacencies() {
    return adjacencies.values();
  }

  @Nullable Adjacency upAdjacency(MacAddress mac) {
    Adjacency adjacency = adjacencies.get(mac);
    return adjacency != null && adjacency.isUp() ? adjacency : null;
  }

  @Nullable NodeId lanId() {
    return lanId;
  }

  void accept(LanHello hello, NeighborFacts facts) {
    boolean acceptable = circuit.sharedLevels(facts).has(level);
    Adjacency known = adjacencies.get(facts.mac());
    if (known != null && (!acceptable || !known.system().equals(facts.system()))) {
      drop(known, "the neighbour changed area or system ID");
    }
    if (level == Level.L1) {
      circuit.diagnosis().judgeArea(hello, facts, acceptable);
    }
    RestartSignal signal = circuit.signalIn(hello);
    if (acceptable) {
      circuit.hooks.restart().heard(circuit, Levels.of(level), hello, signal);
    }
    Adjacency adjacency = acceptable ? findOrAdd(hello, facts) : null;
    if (adjacency == null) {
      return;
    }
    if (circuit.hooks.restart().isRestarting()
        && facts.lanId() != null
        && facts.lanId().isPseudonode()
        && facts.lanId().system().equals(circuit.plan().system())) {
      circuit.reclaim(facts.lanId());
    }
    // RFC 8706 3.2.1: a restarting neighbour stays up, although it does not list us.
    boolean kept = adjacency.restart().isReacquiring(signal) && adjacency.isUp();
    adjacency.hearsUs =
        kept
            || Tlvs.entries(hello.tlvs(), LanNeighbors.class, LanNeighbors::addresses)
                .contains(circuit.plan().mac());
    shake(adjacency, circuit.hear(adjacency, hello, facts, signal));
    if (adjacencies.containsKey(facts.mac())) {
      circuit.diagnosis().judgeSilence(adjacency, hello);
      if (circuit.acknowledgement(adjacency, signal) != null) {
        unanswered.put(facts.mac(), requireNonNull(signal));
        answering.noLaterThan(
            context.now()
                + (adjacency.isUp() ? context.random().nextLong(LONGEST_ANSWER_DELAY) : 0));
      }
    }
  }

  void shake(Adjacency adjacency, boolean news) {
    if (adjacency.isUp() && adjacency.clearance().blocked()) {
      drop(adjacency, Circuit.BFD_FAILED);
      return;
    }
    boolean up = adjacency.hearsUs && !adjacency.clearance().blocked();
    boolean moved =
        circuit.move(
            adjacency, up, up ? "the neighbour hears us" : "the neighbour no longer hears us");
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

  /** Acknowledges restarts, and sends the database if that falls to us (RFC 8706 3.2.1 b, c). */
  private void answer() {
    boolean asked = false;
    for (Map.Entry<MacAddress, RestartSignal> each : unanswered.entrySet()) {
      Adjacency adjacency = adjacencies.get(each.getKey());
      if (adjacency != null) {
        sendHello(
            circuit.holdingTime(interval()), circuit.acknowledgement(adjacency, each.getValue()));
        asked |= adjacency.isUp() && each.getValue().has(RestartSignal.REQUEST);
      }
    }
    unanswered.clear();
    if (asked
        && adjacencies.values().stream()
            .noneMatch(each ->
                each.isUp()
                    && each.restart().isCapable()
                    && !each.restart().isRestarting()
                    && !each.restart().isPlanned()
                    && outranksUs(each.facts()))) {
      circuit.sendDatabase(Levels.of(level));
    }
  }

  private @Nullable Adjacency findOrAdd(LanHello hello, NeighborFacts facts) {
    Adjacency adjacency = adjacencies.get(facts.mac());
    if (adjacency != null) {
      return adjacency;
    }
    int most =
        Math.min(
            MOST_NEIGHBORS,
            Tlvs.capacity(circuit.helloWriter().spareRoom(), LanNeighbors.ENTRY_SIZE));
    if (adjacencies.size() >= most) {
      circuit.refuse(
          hello,
          facts.mac(),
          Problem.Kind.TOO_MANY_NEIGHBORS,
          "a hello on this link has room for " + most + " neighbours");
      return null;
    }
    if (adjacencies.isEmpty()) {
      settling.after(SETTLING_TIME);
    }
    adjacency =
        new Adjacency(
            context, facts, Levels.of(level), expired -> drop(expired, "the hold time ran out"));
    adjacencies.put(facts.mac(), adjacency);
    hellos.trigger();
    return adjacency;
  }

  /** Drops a neighbour whose hello, of either level, says that it has left this one. */
  void dropIfLeft(MacAddress mac, Levels circuitType) {
    Adjacency adjacency = adjacencies.get(mac);
    if (adjacency != null && !circuitType.has(level)) {
      drop(adjacency, "the neighbour changed level");
    }
  }

  void followPlan() {
    for (Adjacency adjacency : List.copyOf(adjacencies.values())) {
      if (!circuit.sharedLevels(adjacency.facts()).has(level)) {
        drop(adjacency, "this router changed area");
      }
    }
    elect();
    hellos.trigger();
  }

  void stop(String reason, boolean sayGoodbye) {
    adjacencies.values().forEach(adjacency -> circuit.release(adjacency, reason));
    adjacencies.clear();
    lanId = null;
    settling.cancel();
    answering.cancel();
    hellos.stop();
    if (sayGoodbye) {
      sendHello(1, null);
    }
  }

  void drop(Adjacency adjacency, String reason) {
    circuit.release(adjacency, reason);
    adjacencies.remove(adjacency.facts().mac());
    hellos.trigger();
    changed();
  }

  private void changed() {
    elect();
    circuit.changed();
  }

  private void elect() {
    NodeId elected = election();
    if (!Objects.equals(elected, lanId)) {
      lanId = elected;
      circuit.counters().count(Counter.DIS_CHANGES);
      context.events().accept(new Event.DisChanged(circuit.plan().link().name(), level, elected));
      hellos.trigger();
    }
  }

  /** ISO 10589 8.4.4, without its wait of two hello intervals. */
  private @Nullable NodeId election() {
    List<NeighborFacts> up =
        adjacencies.values().stream().filter(Adjacency::isUp).map(Adjacency::facts).toList();
    if (up.isEmpty()) {
      return null;
    }
    NeighborFacts best =
        Collections.max(
            up, Comparator.comparingInt(NeighborFacts::priority).thenComparing(NeighborFacts::mac));
    if (outranksUs(best)) {
      NodeId claimed = best.lanId();
      if (claimed != null && claimed.isPseudonode() && claimed.system().equals(best.system())) {
        return claimed;
      }
      // The winner has not taken up the role yet. The old pseudonode carries traffic until it does.
      return lanId != null && isPresent(lanId.system(), up) ? lanId : null;
    }
    return lanId == null && settling.isArmed() && awaitsAnother(up) ? null : ownLanId();
  }

  /** Whether there is a sign of a router that may win, and that is not up with us yet. */
  private boolean awaitsAnother(List<NeighborFacts> up) {
    return adjacencies.values().stream()
        .map(Adjacency::facts)
        .anyMatch(facts ->
            outranksUs(facts)
                || (facts.lanId() != null
                    && facts.lanId().isPseudonode()
                    && !isPresent(facts.lanId().system(), up)));
  }

  private boolean isPresent(SystemId system, List<NeighborFacts> up) {
    return system.equals(circuit.plan().system())
        || up.stream().anyMatch(facts -> facts.system().equals(system));
  }

  private boolean outranksUs(NeighborFacts facts) {
    CircuitPlan plan = circuit.plan();
    if (facts.priority() != plan.priority(level)) {
      return facts.priority() > plan.priority(level);
    }
    // Clones may have the same MAC address, and still have to agree.
    return (facts.mac().equals(plan.mac())
            ? facts.system().compareTo(plan.system())
            : facts.mac().compareTo(plan.mac()))
        > 0;
  }

  private NodeId ownLanId() {
    return circuit.plan().system().pseudonode(circuit.pseudonode());
  }

  /**
   * The designated router speaks more often, so that its loss is noticed sooner (8.4.3). Before a
   * restart it wants the opposite, and so gives the longer holding time of any other router.
   */
  private long interval() {
    long configured = circuit.plan().settings().helloInterval().toMillis();
    return ownLanId().equals(lanId) && !circuit.hooks.restart().isPlanned()
        ? Math.min(configured, Math.max(configured / 3, 1000))
        : configured;
  }

  private void sendHello(int holdingTime, @Nullable RestartSignal acknowledgement) {
    CircuitPlan plan = circuit.plan();
    NodeId announced = lanId != null ? lanId : ownLanId();
    // After a fall in MTU the list may be longer than a hello has room for.
    List<MacAddress> heard =
        adjacencies.values().stream()
            .filter(each -> !each.clearance().hidden())
            .map(each -> each.facts().mac())
            .limit(Tlvs.capacity(circuit.helloWriter().spareRoom(), LanNeighbors.ENTRY_SIZE))
            .toList();
    circuit.sendHello(
        circuit.destination(level),
        Levels.of(level),
        holdingTime,
        acknowledgement,
        Tlvs.split(heard, LanNeighbors.ENTRY_SIZE, LanNeighbors::new),
        (seconds, tlvs) ->
            new LanHello(
                Header.DEFAULT,
                level,
                plan.levels(),
                plan.system(),
                seconds,
                plan.priority(level),
                announced,
                tlvs));
  }
}
