package io.tyet.engine.adjacency;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Counters;
import io.tyet.wire.Level;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A broadcast circuit. Each level has its own neighbours, hellos and election (ISO 10589 8.4). */
final class LanCircuit extends Circuit {
  private final BiConsumer<LanCircuit, Integer> renumber;
  private int pseudonode;
  private final Map<Level, LanLevel> levels = new EnumMap<>(Level.class);

  LanCircuit(
      Context context,
      Counters counters,
      CircuitPlan plan,
      CircuitHooks hooks,
      int pseudonode,
      BiConsumer<LanCircuit, Integer> renumber) {
    super(context, counters, plan, hooks);
    this.renumber = renumber;
    this.pseudonode = pseudonode;
  }

  int pseudonode() {
    return pseudonode;
  }

  /** Takes back the LAN ID that the circuit had before a restart (RFC 8706 3.3.1). */
  void reclaim(NodeId lanId) {
    int number = (int) (lanId.value() & 0xFF);
    if (number != pseudonode) {
      renumber.accept(this, number);
    }
  }

  void setPseudonode(int number) {
    pseudonode = number;
    replan(plan());
  }

  @Override
  void followClearance(Adjacency adjacency) {
    requireNonNull(levels.get(adjacency.levels().list().getFirst())).shake(adjacency, true);
  }

  @Override
  public boolean isBroadcast() {
    return true;
  }

  @Override
  public List<Adjacency> adjacencies() {
    List<Adjacency> all = new ArrayList<>();
    levels.values().forEach(level -> all.addAll(level.adjacencies()));
    return all;
  }

  @Override
  public @Nullable Adjacency upAdjacency(Level level, MacAddress mac) {
    LanLevel lan = levels.get(level);
    return lan == null ? null : lan.upAdjacency(mac);
  }

  @Override
  public @Nullable NodeId lanId(Level level) {
    LanLevel lan = levels.get(level);
    return lan == null ? null : lan.lanId();
  }

  @Override
  public void receive(Hello hello, MacAddress source) {
    if (hello instanceof LanHello) {
      levels.values().forEach(level -> level.dropIfLeft(source, hello.circuitType()));
    }
    super.receive(hello, source);
  }

  @Override
  void accept(Hello hello, NeighborFacts facts) {
    LanHello lanHello = (LanHello) hello;
    LanLevel level = levels.get(lanHello.level());
    if (level != null && hello.circuitType().has(lanHello.level())) {
      level.accept(lanHello, facts);
    }
  }

  @Override
  void followPlan() {
    for (Level level : Level.values()) {
      if (plan().levels().has(level)) {
        levels.computeIfAbsent(level, _ -> new LanLevel(this, level)).followPlan();
      } else if (levels.containsKey(level)) {
        levels.remove(level).stop("this router changed level", true);
      }
    }
  }

  @Override
  void end(String reason, boolean sayGoodbye) {
    levels.values().forEach(level -> level.stop(reason, sayGoodbye));
    levels.clear();
    changed();
  }

  @Override
  public void clear(Adjacency adjacency) {
    requireNonNull(levels.get(adjacency.levels().list().getFirst())).drop(adjacency, CLEARED);
  }
}
