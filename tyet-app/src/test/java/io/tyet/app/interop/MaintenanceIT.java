package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.RealNetwork;
import io.tyet.linux.netns.Pinger;
import io.tyet.wire.Family;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Authentication, drains and autoconfiguration with real daemons. */
class MaintenanceIT extends RealNetwork {
  private static final String TYET = Path.of(System.getProperty("tyet.root"), "tyet").toString();

  String tyet(String node, String arguments) throws IOException {
    return sh(node, TYET + " " + arguments + " --socket " + lab.router(node).socket());
  }

  /** Pings without a pause, from another thread, until it is asked how many were lost. */
  final class SteadyPing {
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final CompletableFuture<Integer> lost;

    SteadyPing(String from, String to) throws IOException {
      Pinger pinger =
          new Pinger(
              lab.router(from).namespace(),
              lab.plan().node(from).address(Family.IPV4).orElseThrow(),
              lab.plan().node(to).address(Family.IPV4).orElseThrow());
      lost =
          CompletableFuture.supplyAsync(
              () -> {
                int unanswered = 0;
                try (pinger) {
                  do {
                    unanswered += pinger.ping(Duration.ofSeconds(2)) ? 0 : 1;
                    LockSupport.parkNanos(500_000);
                  } while (!stopping.get());
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                return unanswered;
              },
              task -> Thread.ofPlatform().daemon().start(task));
    }

    int lost() {
      stopping.set(true);
      return lost.join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cleartext", "hmac-md5"})
  void keysInteroperateWithFrrAndAWrongOneFormsNothing(String algorithm) throws Exception {
    start(
        """
        nodes:
          a: {key-chains: &good {k: [{id: 1, algorithm: ALGORITHM, key: right}]}, authentication: k}
          f: {key-chains: *good, authentication: k, kind: frr}
          b: {key-chains: *good, authentication: k}
          x: {key-chains: {k: [{id: 1, algorithm: ALGORITHM, key: wrong}]}, authentication: k}
        links:
          - {between: [a, f], authentication: k}
          - {lan: [f, b, x], authentication: k, hello-interval: 1s}
        """
            .replace("ALGORITHM", algorithm));
    awaitPings("a", "b");
    // The pings do not need x, which may be the last to start, and its log has a thread of its own.
    String refusal = ".*authentication failed for a hello .* at level 1.*";
    await("x refuses a hello", () -> log("x").lines().anyMatch(line -> line.matches(refusal)));
    assertThat(show("x", "neighbors").get("neighbors")).isEmpty();
    assertThat(vtysh("f", "show isis neighbor")).doesNotContain("0000.0000.0004");
    assertThat(log("x").lines().filter(line -> line.matches(refusal))).hasSize(1);
    assertThat(log("x")).doesNotContain("wrong", "right");
    assertThat(show("a", "database").toString()).doesNotContain("right", "7269676874");

    sh("a", "for i in $(seq 200); do echo address add 100.64.0.$i/32 dev lo; done | ip -batch -");
    await("a second fragment", () -> routes("b").containsKey("100.64.0.200"));
    sh("a", "ip -4 address flush dev lo");
    await(
        "the signed purge through FRR",
        () -> text("b", "database").matches("(?s).*a\\.00-01[^\\n]*purged.*"));
  }

  @Test
  void nothingIsLostWhileALinkIsDrainedAndCutOrARouterRestartsOverloaded() throws Exception {
    start(
        """
        nodes: {a: {level: 2}, b: {level: 2}, r: {level: 2}}
        links:
          - {between: [a, r], accept-reverse-metric: true}
          - {between: [r, b], accept-reverse-metric: true}
          - {between: [a, b], metric: 50}
          - {between: [a, b], metric: 5, accept-reverse-metric: true}
        """);
    awaitRoute("a", "10.0.0.2", "eth3");
    awaitRoute("b", "10.0.0.1", "eth3");
    await(
        "all neighbours",
        () -> upNeighbors("a") == 3 && upNeighbors("b") == 3 && log("r").contains("in step"));
    awaitRoute("r", "10.0.0.1", "eth1");
    awaitRoute("r", "10.0.0.2", "eth2");
    awaitPings("a", "b");
    SteadyPing ping = new SteadyPing("a", "b");

    tyet("a", "drain eth3");
    awaitRoute("a", "10.0.0.2", "eth1");
    awaitRoute("b", "10.0.0.1", "eth1");
    assertThat(text("b", "drains")).containsPattern("eth3 +a +16777214");
    sh("a", "ip link set eth3 down");

    tyet("r", "drain --node");
    awaitRoute("a", "10.0.0.2", "eth2");
    awaitRoute("b", "10.0.0.1", "eth2");
    tyet("r", "undrain");
    awaitRoute("a", "10.0.0.2", "eth1");
    awaitRoute("b", "10.0.0.1", "eth1");
    assertThat(ping.lost()).isZero();

    // The network keeps r's last LSP, which lists both neighbours and has no overload bit.
    lab.router("r").kill();
    sh("r", "ip nexthop flush protocol 187");
    awaitRoute("a", "10.0.0.2", "eth2");
    awaitRoute("b", "10.0.0.1", "eth2");
    ping = new SteadyPing("a", "b");
    edit("r", "\"level\":", "\"overload\":{\"on-startup\":\"10m\"},\"level\":");
    lab.router("r").start();
    lab.router("r").awaitStart();
    awaitRoute("r", "10.0.0.1", "eth1");
    awaitRoute("r", "10.0.0.2", "eth2");
    assertThat(routes("a").get("10.0.0.2")).containsExactly("eth2");
    tyet("r", "overload clear");
    awaitRoute("a", "10.0.0.2", "eth1");
    assertThat(ping.lost()).isZero();
  }

  @Test
  void autoconfiguredRoutersPingEachOtherAndKeepTheirIds() throws Exception {
    build("{nodes: {a: {}, b: {}, c: {}}, links: [{lan: [a, b]}, {lan: [b, c]}]}");
    for (LabRouter router : lab.routers()) {
      Files.writeString(
          router.configFile(),
          "autoconf: {interfaces: [lo, 'eth*'], startup-time: 2s, password: secret}");
    }
    lab.start();
    awaitPings("a", "c");
    LabRouter a = lab.router("a");
    String id = show("a", "status").get("system-id").asString();
    assertThat(sh("a", "ip link show eth1").replace(":", "")).contains(id.replace(".", ""));

    a.kill();
    sh("a", "ip link set eth1 address 02:00:00:00:00:99");
    String state = " --state-dir " + a.directory().resolve("state");
    Process auto =
        lab.workspace()
            .start(
                a.namespace(),
                a.log(),
                List.of(
                    "sh",
                    "-c",
                    "exec " + TYET + " run --auto eth1 --socket " + a.socket() + state));
    a.awaitStart();
    assertThat(show("a", "status").get("system-id").asString()).isEqualTo(id);
    auto.destroy();
    auto.waitFor();

    Files.writeString(a.directory().resolve("state/identity"), "tyet-identity 1\n" + id);
    assertThat(attempt("a", TYET + " run --auto eth1 --socket " + a.socket() + state).output())
        .contains("identity is damaged", "tyet reset-identity");
    sh("a", TYET + " reset-identity" + state);
    a.start();
    await("a new ID", () -> log("a").contains("the system ID is 0200.0000.0099"));
  }
}
