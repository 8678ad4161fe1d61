package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Routes that followed a run of changes, against those of a router that saw only the outcome. */
class IncrementalRoutesTest extends Scenario {
  private static final int NODES = 12;

  static IntStream seeds() {
    return IntStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equalThoseFromScratch(int seed) {
    Random random = new Random(seed);
    FastReroute alternates = seed % 2 == 0 ? FastReroute.NONE : FastReroute.LFA;
    Box router = router(config -> config.fastReroute(alternates));
    List<Peer> peers = List.of(peer(router, 2), peer(router, 3));
    Map<LspId, Lsp> latest = new TreeMap<>();
    for (int step = 0; step < 300; step++) {
      int system = 2 + random.nextInt(NODES);
      List<Tlv> tlvs = new ArrayList<>();
      IntStream.rangeClosed(1, NODES + 1)
          .filter(other -> other != system && random.nextInt(other == 1 ? 10 : 2) != 0)
          .forEach(other -> tlvs.add(Peer.link(other, 1 + random.nextInt(3))));
      random
          .ints(random.nextInt(4), 0, 20)
          .forEach(n ->
              tlvs.add(
                  Peer.prefix(
                      n % 2 == 0 ? "192.0.2." + n + "/32" : "2001:db8::" + n + "/128",
                      random.nextInt(3))));
      int fragment = random.nextInt(2);
      // The routes to a router's own prefixes move as one, until another router offers one of them.
      for (int n = 0; n < 4; n++) {
        tlvs.add(
            Peer.prefix(
                "10.%d.%d.%d/32"
                    .formatted(
                        random.nextInt(30) == 0 ? 2 + random.nextInt(NODES) : system, fragment, n),
                1));
        tlvs.add(Peer.prefix("2001:db8:%d:%d::%d/128".formatted(system, fragment, n), 1));
      }
      Lsp lsp =
          peers
              .getFirst()
              .originate(
                  Peer.lspId(system, fragment),
                  LspFlags.of(Levels.BOTH).withOverload(random.nextInt(10) == 0),
                  tlvs.toArray(Tlv[]::new));
      latest.put(
          lsp.id(),
          random.nextInt(12) == 0 ? peers.getFirst().send(lsp.id(), lsp.sequence(), 0) : lsp);
      run(random.nextInt(3) * 0.11);
    }
    run(2);
    List<Route> shown = router.router.state().routes();
    Map<RouteKey, NextHops> incremental = Map.copyOf(router.router.forwardingTable());

    restartWith(seed);
    Box fresh = router(config -> config.fastReroute(alternates));
    Peer first = peer(fresh, 2);
    peer(fresh, 3);
    latest.values().forEach(first::send);
    run(2);
    assertThat(fresh.router.forwardingTable()).isEqualTo(incremental);
    assertThat(fresh.router.state().routes()).containsExactlyInAnyOrderElementsOf(shown);
  }
}
