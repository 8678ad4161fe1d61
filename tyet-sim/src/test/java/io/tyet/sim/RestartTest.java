package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.Overload;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.RestartPhase;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.LspEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** RFC 8706. */
class RestartTest extends Scenario {
  private static final GracefulRestart NO_PART =
      GracefulRestart.builder().enabled(false).helper(false).build();

  private final Box a = router(Levels.L1, "49.0001");
  private final Box middle =
      new Box("49.0001", config -> config.gracefulRestart(GracefulRestart.ENABLED));
  private final Box c = router(Levels.L2, "49.0002");

  /** For how many of so many milliseconds packets do not pass between the ends. */
  int lost(int millis) {
    int lost = 0;
    for (int i = 0; i < millis; i++) {
      run(0.001);
      lost +=
          fates(a, c.loopback).equals(Set.of(Forwarding.Fate.DELIVERED))
                  && fates(c, a.loopback6).equals(Set.of(Forwarding.Fate.DELIVERED))
              ? 0
              : 1;
    }
    return lost;
  }

  static String signal(Hello hello) {
    return hello.tlvs(211).getFirst().value().toString();
  }

  static void say(Peer peer, String signal) {
    peer.helloTlvs = Stream.concat(Peer.BASICS.stream(), Stream.of(Peer.raw(211, signal))).toList();
    peer.hello();
  }

  @ParameterizedTest
  @CsvSource({
    "POINT_TO_POINT, 64, false, true",
    "POINT_TO_POINT, 64, true, true",
    "POINT_TO_POINT, 64, false, false",
    "BROADCAST, 0, true, true",
    "BROADCAST, 127, true, true",
    "BROADCAST, 127, false, false"
  })
  void aBorderRouterOnTheOnlyPathRestartsUnnoticed(
      CircuitType type, int priority, boolean bfd, boolean planned) {
    segment(link -> link.type(type).bfd(bfd ? BfdConfig.DEFAULT : null), a, middle);
    segment(link -> link.type(type).bfd(bfd ? BfdConfig.DEFAULT : null), middle, c);
    List.of("e1", "e2").forEach(name -> middle.reload(name, link -> link.priority(priority)));
    middle.reload(config -> config.overload(Overload.onStartup(Duration.ofSeconds(5))));
    run(20);
    long calculations = c.count(Counter.SPF_RUNS);
    long changes = a.count(Counter.ADJACENCY_CHANGES) + c.count(Counter.ADJACENCY_CHANGES);
    long written = middle.router.routesChangedAt();
    if (planned) {
      middle.router.terminate();
    } else {
      middle.router.kill();
    }
    assertThat(lost(planned ? 30_000 : 1_000)).isZero();
    assertThat(middle.router.isRunning()).isFalse();
    middle.router.start();
    assertThat(lost(15_000)).isZero();
    assertThat(a.count(Counter.ADJACENCY_CHANGES) + c.count(Counter.ADJACENCY_CHANGES))
        .isEqualTo(changes);
    assertThat(c.count(Counter.SPF_RUNS)).isEqualTo(calculations);
    assertThat(middle.router.routesChangedAt()).isEqualTo(written);
    assertThat(middle.state().restartPhase()).isEqualTo(RestartPhase.RUNNING);
    assertThat(versions(middle, Level.L2)).isEqualTo(versions(c, Level.L2));
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void besideNeighboursThatCannotHelpNoMoreIsLostThanInAPlainRestart(CircuitType type) {
    List.of(a, c).forEach(box -> box.reload(config -> config.gracefulRestart(NO_PART)));
    segment(link -> link.type(type), a, middle);
    segment(link -> link.type(type), middle, c);
    middle.join(network.addSegment(), 9, link -> link.type(type));
    List<Integer> losses = new ArrayList<>();
    for (GracefulRestart settings : List.of(GracefulRestart.ENABLED, GracefulRestart.DEFAULT)) {
      middle.reload(config -> config.gracefulRestart(settings));
      run(20);
      middle.router.terminate();
      int whileAway = lost(1_000);
      middle.router.start();
      losses.add(whileAway + lost(15_000));
    }
    assertThat(losses.getFirst()).isLessThan(losses.getLast() / 2);
  }

  @Test
  void prefixesStayInTheirFragmentsAndAFragmentThatIsNoLongerNeededIsPurgedOnlyAtTheEnd() {
    cable(middle, c);
    String[] hosts = hosts(600);
    middle.addresses("lo", Arrays.copyOfRange(hosts, 300, 600));
    run(5);
    middle.addresses("lo", hosts);
    run(5);
    List<List<ExtendedIpReach.Entry>> before =
        c.lsps(Level.L2).stream().map(lsp -> prefixesIn(List.of(lsp), middle.id)).toList();
    middle.router.kill();
    middle.router.start();
    run(5);
    assertThat(
            c.lsps(Level.L2).stream()
                .map(lsp -> Set.copyOf(prefixesIn(List.of(lsp), middle.id)))
                .toList())
        .isEqualTo(before.stream().map(Set::copyOf).toList());
    middle.router.kill();
    middle.addresses("lo", middle.loopback);
    middle.router.start();
    run(5);
    assertThat(c.lsps(Level.L2))
        .filteredOn(lsp -> lsp.id().fragment() > 0)
        .isNotEmpty()
        .allMatch(Lsp::isPurge);
  }

  @Test
  void aDesignatedRouterGetsItsLanIdBack() {
    Segment first = lan(middle, a);
    first.setCarrier(false);
    lan(middle, c);
    middle.reload("e2", link -> link.priority(127));
    run(10);
    first.setCarrier(true);
    run(10);
    List<Event.DisChanged> before = c.events(Event.DisChanged.class);
    middle.router.kill();
    middle.router.start();
    run(10);
    assertThat(c.events(Event.DisChanged.class)).isEqualTo(before);
    assertThat(c.via(a.loopback)).containsExactly("e1");
  }

  @Test
  void aHelperKeepsTheAdjacencyAndSendsItsDatabaseButRefreshesTheHoldingTimeOnlyOnce() {
    Peer peer = peer(c, 9);
    peer.originate(9, Peer.link(c.number, 10));
    run(2);
    assertThat(signal(peer.heard(Hello.class).getLast())).isEqualTo("00");
    peer.heard.clear();
    peer.forget();
    peer.circuitId = 7;
    say(peer, "01");
    run(0.1);
    assertThat(peer.heard.getFirst())
        .isInstanceOfSatisfying(
            Hello.class,
            hello -> {
              assertThat(signal(hello)).isEqualTo("02000a000000000009");
              assertThat(hello.tlvs(240).getFirst().value().toString())
                  .startsWith("00")
                  .endsWith("00000007");
            });
    assertThat(peer.heard(Csnp.class)).isNotEmpty();
    assertThat(peer.heard(Lsp.class)).hasSize(2);
    run(9.8);
    assertThat(c.events(Event.AdjacencyChanged.class)).hasSize(1);
    run(0.2);
    assertThat(c.events(Event.AdjacencyChanged.class))
        .map(Event.AdjacencyChanged::up)
        .startsWith(true, false);
  }

  @Test
  void aStartingNeighbourIsNeitherAdvertisedNorUsed() {
    Peer peer = peer(c, 9);
    peer.originate(9, Peer.link(c.number, 10), Peer.prefix("192.0.2.0/24", 1));
    for (String signal : List.of("04", "05", "00", "06")) {
      say(peer, signal);
      run(2);
      boolean used = signal.equals("00") || signal.equals("06");
      assertThat(c.hex(Level.L2, 22)).as(signal).hasSize(used ? 1 : 0);
      assertThat(c.via("192.0.2.0/24")).hasSize(used ? 1 : 0);
    }
  }

  @Test
  void aPlannedRestartIsWaitedForAsLongAsItAsksUnlessTheTopologyChanges() {
    Peer peer = peer(c, 9);
    for (boolean change : new boolean[] {false, true}) {
      peer.silent = false;
      say(peer, "00");
      run(3);
      peer.silent = true;
      say(peer, "08003c");
      run(0.01);
      assertThat(signal(peer.heard(Hello.class).getLast())).isEqualTo("10003c000000000009");
      if (change) {
        c.addresses("lo", "192.0.2.77/32");
      }
      run(change ? 9 : 59);
      assertThat(c.up()).hasSize(1);
      run(2);
      assertThat(c.up()).isEmpty();
    }
  }

  @Test
  void aDesignatedRouterThatIsAwayIsReplacedAsSoonAsAnLspChanges() {
    Box d = router();
    lan(middle, c, d);
    middle.reload("e1", link -> link.priority(127));
    run(10);
    middle.router.terminate();
    run(20);
    assertThat(c.up()).hasSize(2);
    d.addresses("lo", "192.0.2.77/32");
    run(2);
    assertThat(c.up()).hasSize(1);
    assertThat(c.via("192.0.2.77/32")).containsExactly("e1");
  }

  @Test
  void aStartingRouterIsOverloadedAndSuppressedUntilItHasTheDatabase() {
    Peer peer = peer(middle, 9);
    say(peer, "00");
    peer.forget();
    middle.router.start();
    peer.heard.clear();
    run(0.5);
    assertThat(signal(peer.heard(Hello.class).getFirst())).isEqualTo("04");
    assertThat(peer.heard(Lsp.class)).isNotEmpty().allMatch(lsp -> lsp.flags().overload());
    run(1);
    assertThat(signal(peer.heard(Hello.class).getLast())).isEqualTo("05");
    peer.sendCsnp(new LspEntry(1200, Peer.lspId(9, 0), 1, 1));
    run(1);
    assertThat(signal(peer.heard(Hello.class).getLast())).isEqualTo("04");
    peer.originate(9);
    run(0.5);
    assertThat(signal(peer.heard(Hello.class).getLast())).isEqualTo("00");
    assertThat(peer.heard(Lsp.class).getLast().flags().overload()).isFalse();
  }

  @Test
  void aRestartingRouterSendsNoLspUntilT3ExpiresAndIsThenOverloaded() {
    Peer peer = peer(middle, 9);
    peer.originate(9, Peer.link(middle.number, 10), Peer.prefix("192.0.2.0/24", 1));
    peer.sendCsnp();
    run(10);
    middle.router.kill();
    peer.heard.clear();
    middle.router.start();
    say(peer, "020002" + "000000000002");
    run(0.1);
    assertThat(signal(peer.heard(Hello.class).getFirst())).isEqualTo("01");
    assertThat(peer.heard(Hello.class).getFirst().tlvs(240).getFirst().value().get(0))
        .as("initializing")
        .isEqualTo(1);
    peer.sendCsnp(
        new LspEntry(1200, Peer.lspId(9, 0), 1, 1),
        new LspEntry(1200, Peer.lspId(middle.number, 5), 3, 1));
    run(1.7);
    assertThat(peer.heard(Lsp.class)).isEmpty();
    assertThat(middle.via("192.0.2.0/24")).containsExactly("e1");
    run(0.5);
    assertThat(peer.copiesOf(Peer.lspId(middle.number, 0)))
        .isNotEmpty()
        .allMatch(lsp -> lsp.flags().overload());
  }

  @Test
  void neighboursThatRestartTogetherFindEachOther() {
    c.reload(config -> config.gracefulRestart(GracefulRestart.ENABLED));
    cable(a, middle);
    cable(middle, c);
    run(10);
    List.of(middle, c).forEach(box -> box.router.kill());
    List.of(middle, c).forEach(box -> box.router.start());
    run(10);
    assertThat(lost(10)).isZero();
    assertThat(Stream.of(middle, c))
        .allMatch(box -> box.state().restartPhase() == RestartPhase.RUNNING);
  }
}
