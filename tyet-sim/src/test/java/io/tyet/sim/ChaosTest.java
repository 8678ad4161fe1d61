package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.RestartPhase;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Faults of every kind at once, and then peace. A failure names the seed: {@code -Dtyet.seed=N}.
 */
class ChaosTest extends RandomNetwork {
  private static final int[] ONCE_FAILED = {982, 3034, 3962, 5049, 6201};

  static IntStream seeds() {
    Integer only = Integer.getInteger("tyet.seed");
    return only != null
        ? IntStream.of(only)
        : IntStream.concat(
                IntStream.of(ONCE_FAILED), IntStream.range(0, Integer.getInteger("tyet.seeds", 60)))
            .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theNetworkHeals(int seed) {
    build(seed);
    addFeatures(seed);
    boolean policies = seed % 3 == 0;
    if (policies) {
      boxes.forEach(this::addPolicies);
    }
    for (int round = 0; round < 8; round++) {
      wires.forEach(this::damage);
      disturb();
      disturb();
      Box drained = any(boxes);
      drained.router.maintain(state ->
          state.withDrain(
              "e1",
              random.nextBoolean() && drained.interfaces.containsKey("e1")
                  ? ReverseMetric.DRAIN
                  : null));
      Box restarting = boxes.get((seed + round) % boxes.size());
      if (restarting.router.isRunning() && restarting.config().gracefulRestart().enabled()) {
        if (round % 2 == 0) {
          restarting.router.terminate();
        } else {
          restarting.router.kill();
        }
        run(1.1 + round % 3);
        restarting.router.start();
      }
      run(random.nextDouble(6));
    }
    run(seed % 100 == 0 ? 7200 : 0);
    for (Segment wire : wires) {
      wire.heal();
      wire.setLoss(0);
      wire.setDuplication(0);
      wire.setCorruption(0);
      wire.setJitter(Duration.ZERO);
    }
    boxes.forEach(box -> box.router.maintain(Maintenance::withoutDrains));
    run(45);
    // An unsigned hello has no checksum, so a damaged holding time may outlive its sender by hours.
    running().stream()
        .flatMap(box -> box.state().neighbors().stream())
        .map(NeighborStatus::holdRemaining)
        .max(Comparator.naturalOrder())
        .filter(hold -> hold.toSeconds() > 9)
        .ifPresent(hold -> network.run(hold.plusSeconds(45)));
    assertRoutesEqualTheOracles(seed);
    var _ = network.runUntil(() -> disagreements().isEmpty(), Duration.ofMinutes(4));
    assertThat(disagreements()).as("seed %d: databases agree", seed).isEmpty();
    for (Box from : running()) {
      for (Box to : boxes) {
        for (String prefix : List.of(to.loopback, foreign(to), "198.18.255.0/24")) {
          assertThat(new Forwarding(boxes).fates(from, IpPrefix.parse(prefix).address(), 0))
              .as("seed %d", seed)
              .doesNotContain(Forwarding.Fate.LOOPED);
        }
      }
    }
    List<Long> before = activity();
    run(20);
    assertThat(activity()).as("seed %d: the network is quiet", seed).isEqualTo(before);
    if (policies) {
      // The oracle knows no policies, so those routes are held against a cold start.
      var tables = running().stream().map(box -> Map.copyOf(box.router.forwardingTable())).toList();
      running().forEach(box -> box.router.start());
      // A graceful start with no neighbour to hear from lasts until T2 expires (RFC 8706 3.3.2).
      var _ =
          network.runUntil(
              () ->
                  running().stream()
                      .allMatch(box -> box.state().restartPhase() == RestartPhase.RUNNING),
              Duration.ofMinutes(2));
      run(30);
      assertThat(running().stream().map(box -> box.router.forwardingTable()).toList())
          .as("seed %d: as after a cold start", seed)
          .isEqualTo(tables);
    }
  }

  private static String foreign(Box box) {
    return "198.18." + box.number + ".0/24";
  }

  private void addPolicies(Box box) {
    box.router.setForeignRoutes(List.of(staticRoute(foreign(box))));
    box.reload(config -> config.redistributions(List.of(statics(Levels.BOTH, Policy.ALL))));
    if (box.config().levels() == Levels.BOTH) {
      box.reload(config ->
          config
              .summaries(
                  random.nextBoolean()
                      ? List.of(new Summary(IpPrefix.parse("198.18.0.0/21"), Level.L2, null, 0))
                      : List.of())
              .leakDown(
                  new Policy(
                      List.of(
                          rule(
                              BEYOND_THE_ORACLE.toString(),
                              15,
                              32,
                              true,
                              RouteAttributes.UNCHANGED)))));
    }
  }

  private void addFeatures(int seed) {
    boolean signed = random.nextBoolean();
    boolean ipv6Apart = random.nextBoolean();
    boolean engineered = random.nextBoolean();
    MetricStyle style = random.nextInt(4) == 0 ? MetricStyle.BOTH : MetricStyle.WIDE;
    TosMetrics tos =
        random.nextInt(4) == 0 ? TosMetrics.of(Set.of(MetricKind.DELAY), 2) : TosMetrics.NONE;
    boolean instances = random.nextInt(4) == 0;
    // These have their own draws, which leaves the seeds that once failed as they were.
    Random resilience = new Random(seed);
    boolean resilient = seed % 2 == 1 && IntStream.of(ONCE_FAILED).noneMatch(each -> each == seed);
    var keys =
        new Authentication(
            KeyChain.of("chain", AuthKey.of(1, AuthKey.Algorithm.HMAC_SHA_256, "secret")), false);
    for (Box box : boxes) {
      RouterConfig plain = box.config();
      box.interfaces
          .values()
          .forEach(link ->
              link.authentication(signed ? keys : null)
                  .helloPadding(HelloPadding.ADAPTIVE)
                  .acceptReverseMetric(true)
                  .tosMetrics(tos)
                  .bfd(
                      resilient && !link.build().passive() && resilience.nextInt(4) > 0
                          ? BfdConfig.DEFAULT
                          : null));
      if (resilient) {
        boolean reroutes = resilience.nextBoolean();
        box.reload(config ->
            config
                .fastReroute(reroutes ? FastReroute.LFA : FastReroute.NONE)
                .microloopDelay(Duration.ofMillis(reroutes ? resilience.nextInt(2) * 500L : 0))
                .gracefulRestart(
                    List.of(
                            GracefulRestart.builder().time(Duration.ofSeconds(20)).build(),
                            GracefulRestart.builder().time(Duration.ofSeconds(5)).build(),
                            GracefulRestart.DEFAULT,
                            GracefulRestart.builder().enabled(false).helper(false).build())
                        .get(resilience.nextInt(4))));
      }
      box.reload(config ->
          config
              .authentication(
                  plain.levels().list().stream()
                      .filter(_ -> signed)
                      .collect(Collectors.toMap(level -> level, _ -> keys)))
              .replayProtection(signed ? ReplayProtection.VERIFY : ReplayProtection.OFF)
              .topologies(ipv6Apart ? List.of(TopologyConfig.of(Topology.IPV6_UNICAST)) : List.of())
              .te(
                  engineered
                      ? new TeConfig(
                          List.of(IpPrefix.parse(box.loopback).address()),
                          0,
                          Map.of(),
                          Duration.ofSeconds(1),
                          true,
                          List.of())
                      : null)
              .pulses(PulseConfig.DEFAULT)
              .metricStyle(style)
              .instances(
                  instances
                      ? List.of(
                          new InstanceConfig(
                              1,
                              InstancesTest.itids(1, 2),
                              plain.toBuilder().table(RouterConfig.NO_TABLE).build()))
                      : List.of()));
    }
  }

  private void damage(Segment wire) {
    wire.setLoss(random.nextInt(3) * 0.2);
    wire.setDuplication(random.nextInt(2) * 0.2);
    wire.setCorruption(random.nextInt(2) * 0.1);
    wire.setJitter(Duration.ofMillis(random.nextInt(2) * 300L));
    switch (random.nextInt(8)) {
      case 0 -> wire.block(any(wire.ports()), any(wire.ports()));
      case 1 -> wire.partition(Set.of(any(wire.ports())));
      case 2, 3 -> wire.heal();
      default -> {}
    }
  }

  private List<String> disagreements() {
    List<String> found = new ArrayList<>();
    for (Box box : running()) {
      for (NeighborStatus neighbor : box.up()) {
        Box other = boxes.get((int) neighbor.system().value() - 1);
        for (Level level : neighbor.levels().list()) {
          List<String> theirs = versions(other, level);
          versions(box, level).stream()
              .filter(each -> !theirs.contains(each))
              .forEach(each ->
                  found.add(
                      box.number
                          + " has "
                          + level
                          + " "
                          + each
                          + ", unlike "
                          + other.number
                          + " on "
                          + neighbor.interfaceName()));
        }
      }
    }
    return found;
  }

  private List<Long> activity() {
    return running().stream()
        .flatMap(box ->
            Stream.of(
                    Counter.ADJACENCY_CHANGES,
                    Counter.LSPS_RETRANSMITTED,
                    Counter.OWN_LSPS_SUPERSEDED)
                .map(box::count))
        .toList();
  }
}
