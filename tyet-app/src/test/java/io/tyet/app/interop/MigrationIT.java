package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MigrationIT extends RealNetwork {
  private static final String MIDDLE =
      """
      hostname middle
      interface lo
       ip router isis core
       isis passive
      interface eth1
       ip router isis core
       ipv6 router isis core
       isis network point-to-point
       isis metric 7
       isis hello-interval 1
       isis password md5 link
      interface eth2
       ip router isis core
       ipv6 router isis core
       isis metric 20
       isis hello-interval 1
      router isis core
       is-type level-2-only
       lsp-gen-interval 1
       domain-password md5 secret
       topology ipv6-unicast
       default-information originate ipv4 level-2 always metric 3
       net 49.0001.0000.0000.0002.00
      """;

  /** Each neighbour's routes with their metrics, as FRR itself lists them, and its kernel's. */
  List<Object> neighborsRoutes() throws IOException {
    List<Object> all = new ArrayList<>();
    for (String node : List.of("left", "right")) {
      all.add(vtysh(node, "show isis route").replaceAll(" +", " "));
      all.add(routes(node));
    }
    return all;
  }

  @Test
  void neighboursKeepTheirRoutesWhenTyetTakesOverFromFrr() throws Exception {
    build(
        """
        nodes:
          left: &frr {kind: frr, level: 2, topologies: ipv6-unicast, authentication: {chain: domain, check-snps: false},
            key-chains: {domain: [{id: 1, algorithm: hmac-md5, key: secret}], link: [{id: 1, algorithm: hmac-md5, key: link}]}}
          middle: *frr
          right: *frr
        links: [{between: [left, middle], authentication: link, hello-interval: 1s}, {lan: [middle, right], hello-interval: 1s}]
        """);
    LabRouter middle = lab.router("middle");
    Files.writeString(middle.configFile(), MIDDLE);
    lab.start();
    awaitPings("left", "right");
    await(
        "every route from FRR",
        () ->
            routes("left")
                    .keySet()
                    .containsAll(Set.of("default", "10.0.0.2", "172.16.2.0/24", "fd01:2::/64"))
                && routes("right")
                    .keySet()
                    .containsAll(Set.of("default", "10.0.0.2", "172.16.1.0/24", "fd01:1::/64")));
    List<Object> before = neighborsRoutes();
    Path running =
        Files.writeString(
            middle.directory().resolve("frr.conf"), vtysh("middle", "show running-config"));

    middle
        .processes()
        .reversed()
        .forEach(process -> {
          process.destroy();
          process.onExit().join();
        });
    await("FRR's routes go", () -> routes("middle").isEmpty());
    sh("middle", TYET + " import-frr " + running + " >" + middle.configFile());
    Files.deleteIfExists(middle.socket());
    launch("middle", "exec " + TYET + " run");
    await("both neighbours have Tyet's LSP", () -> log("middle").contains("in step"));
    awaitPings("left", "right");
    if (!Waiting.until(PATIENCE, () -> neighborsRoutes().equals(before))) {
      assertThat(neighborsRoutes()).isEqualTo(before);
    }
    assertThat(show("middle", "counters").at("/counters/dropped-authentication").asInt()).isZero();
  }
}
