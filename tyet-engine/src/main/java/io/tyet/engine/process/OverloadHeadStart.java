package io.tyet.engine.process;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Holds back all but one circuit at each level while a router that starts overloaded makes that
 * known. Until then the network has its LSP from before the restart, without the bit, and two
 * adjacencies would be enough to draw traffic through it (RFC 3277 2).
 */
final class OverloadHeadStart {
  /** From the first adjacency, in ms: time to learn our old sequence number and flood past it. */
  private static final long HEAD_START = 500;

  private static final long LONGEST_WAIT = 2_000;

  private final Timers timers;
  private final Map<Level, Circuit> pioneers = new EnumMap<>(Level.class);
  private final Map<Level, Long> openAt = new EnumMap<>(Level.class);
  private final Map<List<Object>, Runnable> held = new LinkedHashMap<>();
  private final Timers.Timer release;
  private final boolean needed;

  OverloadHeadStart(Timers timers, boolean needed) {
    this.timers = timers;
    this.needed = needed;
    this.release = timers.create(this::release);
  }

  /** Passes a hello to its circuit, now or when the wait is over. */
  void deliver(Circuit circuit, Hello hello, MacAddress source, Predicate<Circuit> stillRuns) {
    if (needed
        && mustWait(
            circuit,
            hello instanceof LanHello lan
                ? Levels.of(lan.level())
                : hello.circuitType().and(circuit.plan().levels()))) {
      if (held.size() < Short.MAX_VALUE) {
        held.put(
            List.of(circuit, source, hello.type()),
            () -> {
              if (stillRuns.test(circuit)) {
                deliver(circuit, hello, source, stillRuns);
              }
            });
      }
      return;
    }
    circuit.receive(hello, source);
    for (Adjacency adjacency : needed ? circuit.adjacencies() : List.<Adjacency>of()) {
      for (Level level : adjacency.levels().list()) {
        pioneers.putIfAbsent(level, circuit);
        long open =
            openAt.merge(
                level, timers.now() + (adjacency.isUp() ? HEAD_START : LONGEST_WAIT), Math::min);
        if (open > timers.now()) {
          release.noLaterThan(open);
        }
      }
    }
  }

  private boolean mustWait(Circuit circuit, Levels levels) {
    // A pioneer is never held, or two that each lead at one level would wait for each other.
    return !pioneers.containsValue(circuit)
        && levels.list().stream().anyMatch(level -> timers.now() < openAt.getOrDefault(level, 0L));
  }

  private void release() {
    openAt.values().stream().filter(time -> time > timers.now()).forEach(release::noLaterThan);
    List<Runnable> waiting = List.copyOf(held.values());
    held.clear();
    waiting.forEach(Runnable::run);
  }
}
