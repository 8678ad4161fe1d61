package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.command.CommandIT;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.release.Offer;
import io.tyet.app.release.Release;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real daemon, as a monitor sees it. */
class ObservationIT extends RealNetwork {
  String http(String request, String host) throws IOException {
    try (java.net.Socket socket =
        lab.router("a")
            .namespace()
            .inside(() -> new java.net.Socket(InetAddress.ofLiteral("127.0.0.1"), 8419))) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void metricsHealthAndTheMapAreServedOnLoopbackAndAListenerTouchesNothing() throws Exception {
    build(
        "{nodes: {a: {level: 2}, f: {level: 2, kind: frr}, ear: {level: 2, listen-only: true}}, links: [between: [a, f], between: [ear, f], between: [ear, a]]}");
    launch("a", "exec " + TYET + " run --web");
    lab.router("f").start();
    lab.router("ear").start();
    lab.router("ear").awaitStart();
    awaitRoute("a", "10.0.0.2", "eth1");
    await(
        "the listener learns of all",
        () ->
            text("ear", "routes").contains("10.0.0.1/32")
                && vtysh("f", "show isis database detail ear.00-00")
                    .contains("0000.0000.0002.00 (Metric: 16777214)"));
    // FRR lists a new neighbour up to a second later, and until then the doctor sees a one-way
    // link.
    await(
        "each link from both its ends",
        () ->
            show("a", "database")
                    .get("lsps")
                    .valueStream()
                    .filter(lsp -> Set.copyOf(lsp.findValues("neighbor")).size() == 2)
                    .count()
                == 3);
    assertThat(vtysh("f", "show isis database detail ear.00-00"))
        .contains("0/0/1")
        .doesNotContain("IP Reachability", "IPv6 Reachability");
    assertThat(sh("ear", "ip route show table all proto isis; ip nexthop")).isEmpty();

    assertThat(sh("a", "ss -Hltn")).hasLineCount(1).contains("127.0.0.1");
    assertThat(http("GET /metrics", "localhost"))
        .contains(
            "tyet_adjacencies{iid=\"0\",interface=\"eth1\",level=\"2\"} 1.0",
            "tyet_database_lsps{iid=\"0\",level=\"2\"} 3.0",
            "tyet_pdus_dropped_total{cause=\"bad-checksum\",iid=\"0\",interface=\"eth1\"} 0.0")
        .containsPattern("tyet_pdus_received_total\\{.*type=\"hello\"} [1-9]")
        .containsPattern("tyet_spf_duration_seconds_count [1-9]")
        .containsPattern("tyet_kernel_update_duration_seconds_count [1-9]");
    assertThat(http("GET /health", "127.0.0.1:8419"))
        .startsWith("HTTP/1.1 200")
        .contains("{\"status\":\"ok\",\"adjacencies\":2,");
    assertThat(http("GET /api/network", "localhost")).contains("\"name\":\"ear\"");
    assertThat(http("POST /api/network", "localhost")).startsWith("HTTP/1.1 405");
    assertThat(http("GET /", "rebound.example")).startsWith("HTTP/1.1 403");
    assertThat(http("GET /WebServer.class", "localhost")).startsWith("HTTP/1.1 404");
    assertThat(attempt("a", TYET + " doctor --socket " + lab.router("a").socket()))
        .matches(
            outcome -> outcome.status() == 0 && outcome.output().contains("3 LSPs of 3 routers"));
  }

  @Test
  void aRealRouterKeepsTheFieldsAndMetricsOfEveryRelease() throws Exception {
    build("{nodes: {a: {level: 2}, b: {level: 2}}, links: [between: [a, b]]}");
    launch("a", "exec " + TYET + " run --web");
    lab.router("b").start();
    awaitRoute("a", "10.0.0.2", "eth1");
    Offer offer = new Offer();
    offer.addJson("counters", show("a", "counters").toString());
    offer.addMetrics(http("GET /metrics", "localhost"));
    Release.assertKept("daemon.txt", offer);
  }

  @Test
  void theLabTakesTheSimulatorsSteps(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("t.yaml"),
            """
            nodes: {a: {}, b: {}, c: {}}
            links: [between: [a, b], between: [b, c], between: [a, c]]
            steps: [metric: [a, c, 50], expect: {path: [a, b, c]}, drain: b, expect: {path: [a, c]}, restart: b, expect: {from: c, to: a, avoid: b}]
            """);
    Outcome outcome = CommandIT.outside(TYET, "lab", file.toString());
    assertThat(outcome.output())
        .contains(
            "OK: expected the path a > b > c",
            "OK: expected the path a > c",
            "FAILED: expected c to reach a avoiding b, but IPv4 goes c > b > a");
    assertThat(outcome.status()).isEqualTo(1);
  }
}
