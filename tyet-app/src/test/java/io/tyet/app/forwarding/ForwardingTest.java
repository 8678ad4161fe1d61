package io.tyet.app.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * In networks with settings of every kind nothing loops, and what is connected and advertised
 * arrives, unless a router involved reports why not. {@code -Dtyet.seeds=N} runs more seeds, and
 * {@code -Dtyet.seed=N} replays one.
 */
class ForwardingTest {
  /** Longer than a problem outlives its cause, so that no old one excuses a loss. */
  private static final Duration SETTLING = Duration.ofSeconds(50);

  private static final int[] ONCE_FAILED = {
    548, 674, 699, 828, 1278, 1353, 1910, 2666, 2814, 3193, 4270
  };

  private static long promised;
  private static long excused;

  static IntStream seeds() {
    Integer only = Integer.getInteger("tyet.seed");
    return only != null
        ? IntStream.of(only)
        : IntStream.concat(
                IntStream.of(ONCE_FAILED),
                IntStream.range(
                    Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.seeds", 150)))
            .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void packetsArriveOrARouterSaysWhyNot(int seed) {
    DrawnNetwork drawn = new DrawnNetwork(seed, false);
    SimulatedRouters routers = new SimulatedRouters(drawn, seed);
    judge(seed, drawn, routers);
    for (int change = 0; change < 2; change++) {
      Site site = drawn.dice.any(drawn.running());
      switch (drawn.dice.between(0, 3)) {
        case 0 -> routers.setUp(drawn.dice.any(drawn.wires), false);
        case 1 -> {
          site.running = false;
          routers.router(site).crash();
        }
        default -> {
          drawn.settings.draw(site);
          routers.reload(site);
        }
      }
    }
    judge(seed, drawn, routers);
  }

  private static void judge(int seed, DrawnNetwork drawn, SimulatedRouters routers) {
    routers.network.run(SETTLING);
    Verdict verdict = new Verdict(drawn, routers);
    long now = routers.network.now();
    for (Site site : drawn.running()) {
      if (routers.router(site).routesChangedAt() > now - 10_000
          && routers.problems(site, 0).isEmpty()) {
        verdict.faults.add("the routes of " + site + " keep changing");
      }
    }
    verdict.faults.addAll(routers.lossesToSegments(drawn.running()));
    if (!verdict.faults.isEmpty()) {
      throw new AssertionError(
          "seed " + seed + " at " + now + " ms: " + verdict.describe(drawn, routers));
    }
    promised += verdict.promised;
    excused += verdict.excused;
  }

  /** Routers that reported problems freely would pass with any routes. */
  @AfterAll
  static void problemsExcuseLittle() {
    System.out.println(
        promised
            + " packets had to arrive, and reported problems excused "
            + excused
            + " losses and loops");
    if (Integer.getInteger("tyet.seed") == null) {
      assertThat(excused).isLessThan(promised / 50);
    }
  }
}
