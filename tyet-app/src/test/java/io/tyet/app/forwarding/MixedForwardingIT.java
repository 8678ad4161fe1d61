package io.tyet.app.forwarding;

import io.tyet.app.Cli;
import io.tyet.app.lab.LabRouter;
import io.tyet.linux.netns.Namespace;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The walk of {@link ForwardingTest} over real kernels' tables, in networks that mix Tyet and FRR.
 * {@code -Dtyet.mixed-seeds=N} runs more seeds, and {@code -Dtyet.seed=N} replays one.
 */
class MixedForwardingIT {
  /** FRR issues at most an LSP a second, and a lasting hazard takes three to become a problem. */
  private static final Duration CALM = Duration.ofSeconds(4);

  private static final Duration PATIENCE = Duration.ofSeconds(70);

  static IntStream seeds() {
    Integer only = Integer.getInteger("tyet.seed");
    return only != null
        ? IntStream.of(only)
        : IntStream.range(
            Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.mixed-seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void packetsArriveOrARouterSaysWhyNot(int seed) throws Exception {
    Cli.require(Namespace.isPermitted() && LabRouter.hasFrr(), "root and FRR");
    Cli.requireCommand("ip");
    DrawnNetwork drawn = new DrawnNetwork(seed, true);
    try (RealRouters routers = new RealRouters(drawn)) {
      routers.start();
      routers.drain();
      judge(seed, drawn, routers);
      routers.cut(drawn.dice.any(drawn.wires));
      judge(seed, drawn, routers);
    }
  }

  /** Waits for tables that pass and that have stopped changing. */
  private static void judge(int seed, DrawnNetwork drawn, RealRouters routers) throws Exception {
    Instant began = Instant.now();
    Instant changed = began;
    while (true) {
      Instant now = Instant.now();
      changed = routers.look() ? now : changed;
      Verdict verdict = new Verdict(drawn, routers);
      if (verdict.faults.isEmpty() && now.isAfter(changed.plus(CALM))) {
        System.out.println(
            "seed "
                + seed
                + ": "
                + verdict.promised
                + " packets had to arrive, and "
                + verdict.excused
                + " losses and loops were excused");
        return;
      }
      if (now.isAfter(began.plus(PATIENCE))) {
        throw new AssertionError(
            "seed "
                + seed
                + ": "
                + verdict.describe(drawn, routers)
                + "\nfindings "
                + routers.findings()
                + (verdict.firstFaulty == null
                    ? ""
                    : routers.routesTo(verdict.firstFaulty) + routers.frrsViews()));
      }
      Thread.sleep(500);
    }
  }
}
