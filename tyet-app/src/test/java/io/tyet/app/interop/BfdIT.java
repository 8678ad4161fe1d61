package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.Main;
import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** BFD on real sockets, with FRR's bfdd and with BIRD. */
class BfdIT extends RealNetwork {
  long sessionsUp(String node) throws IOException {
    return show(node, "bfd")
        .get("sessions")
        .valueStream()
        .filter(each -> each.get("state").asString().equals("up"))
        .count();
  }

  void silence(boolean silent) throws IOException {
    lab.setSilent(lab.plan().wires().getFirst().ends().getFirst(), silent);
  }

  @ParameterizedTest
  @ValueSource(strings = {"between: [a, f]", "lan: [a, f]", "between: [a, f], family: ipv4"})
  void frrAndWeBothNoticeASilentFailureLongBeforeTheHoldingTime(String link) throws Exception {
    start(
        "{nodes: {a: {level: 2}, f: {level: 2, kind: frr}}, links: [{"
            + link
            + ", hello-interval: 1s, hello-multiplier: 100, bfd: {interval: 200ms}}]}");
    await(
        "a session",
        () -> sessionsUp("a") == 1 && vtysh("f", "show bfd peers brief").contains(" up"));
    awaitRoute("a", "10.0.0.2", "eth1");
    silence(true);
    await("our adjacency goes", () -> log("a").contains("is down: BFD has failed"));
    await("FRR's goes", () -> !vtysh("f", "show isis neighbor").contains(" Up "));
    awaitRoute("a", "10.0.0.2");
    silence(false);
    awaitRoute("a", "10.0.0.2", "eth1");
    // FRR has no session while it has no adjacency, so its session may be the later of the two.
    await("the session is back", () -> sessionsUp("a") == 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void birdTakesOurSignedPacketsInBothFamilies(boolean meticulous) throws Exception {
    Cli.requireCommand("bird");
    start(
        """
        nodes: {a: {level: 2, key-chains: {k: {id: 7, algorithm: hmac-sha-1, key: secret}}}, b: {level: 2}}
        links: [{between: [a, b], hello-interval: 1s, ends: {a: {bfd: {interval: 200ms, authentication: k, meticulous: %s}}}}]
        """
            .formatted(meticulous));
    awaitPings("a", "b");
    String linkLocal =
        json(sh("a", "ip -j -6 address show dev eth1 scope link")).findValue("local").asString();
    Path file =
        Files.writeString(
            scratch("bird.conf"),
            """
            router id 10.0.0.2;
            protocol device {}
            protocol bfd {
              interface "eth1" { interval 200 ms; multiplier 3; authentication %s keyed sha1; password "secret" { id 7; }; };
              neighbor 172.16.1.1 dev "eth1";
              neighbor %s dev "eth1";
            }
            """
                .formatted(meticulous ? "meticulous" : "", linkLocal));
    Process bird =
        background(
            "b", scratch("bird.log"), "exec bird -f -c " + file + " -s " + scratch("bird.ctl"));
    await(
        "both sessions",
        () ->
            sessionsUp("a") == 2
                && sh("b", "birdc -s " + scratch("bird.ctl") + " show bfd sessions")
                        .split(" Up ", -1)
                        .length
                    == 3);
    sh("b", "kill -STOP " + bird.pid());
    awaitRoute("a", "10.0.0.2");
    awaitHellos("a", 3);
    assertThat(upNeighbors("a")).as("hellos alone do not bring it back").isZero();
    sh("b", "kill -CONT " + bird.pid());
    awaitRoute("a", "10.0.0.2", "eth1");

    reload("b", "\"hello-interval\"", "\"bfd\":true,\"hello-interval\"");
    await("the word on the port", () -> text("b", "problems").contains("holds the BFD port"));
    awaitHellos("b", 2);
    assertThat(upNeighbors("b")).isEqualTo(1);
  }

  @Test
  void anUnnumberedLinkHasBothSessionsWithTheRightPortsAndTtl() throws Exception {
    build(
        "{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], unnumbered: true, bfd: true}]}");
    Capture capture = new Capture("a", "eth1");
    lab.start();
    awaitPings("a", "b");
    assertThat(sessionsUp("a")).isEqualTo(2);
    awaitHellos("a", 2);
    assertThat(
            capture.read(
                "bfd && !icmp && !icmpv6", "udp.dstport", "udp.srcport", "ip.ttl", "ipv6.hlim"))
        .isNotEmpty()
        .allMatch(line ->
            line.matches("3784\t\\d+\t+255\t?")
                && Integer.parseInt(line.split("\t", -1)[1]) >= 49_152);
    assertThat(capture.read("bfd && _ws.malformed", "frame.number")).isEmpty();
    capture.assertWellFormed();
  }

  @Test
  void packetsKeepGoingOutWhileTheJvmIsStopped() throws Exception {
    Path jdk = Path.of(System.getProperty("java.home"), "bin");
    build(
        "{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], bfd: {interval: 50ms, multiplier: 5}}]}");
    lab.router("b").start();
    Process paused =
        launch(
            "a",
            "exec "
                + jdk
                + "/java --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -Xmx2g -Xlog:gc -cp "
                + System.getProperty("java.class.path")
                + " "
                + Collecting.class.getName().replace("$", "\\$")
                + " run");
    await(
        "pauses beyond the detection time",
        () ->
            log("a")
                    .lines()
                    .dropWhile(line -> !line.contains("adjacency"))
                    .filter(line -> line.matches(".*Pause Full.* ([4-9]\\d\\d|\\d{4,})\\.\\d+ms"))
                    .count()
                >= 3);
    assertThat(paused.isAlive()).isTrue();
    assertThat(log("a") + log("b")).doesNotContain("is down");
    assertThat(count("b", "/counters/bfd-failures")).isZero();
  }

  /**
   * A daemon whose heap grows until a collection takes half a second, and is then collected again
   * and again.
   */
  static final class Collecting {
    public static void main(String[] arguments) {
      Thread.ofPlatform()
          .daemon()
          .start(() -> {
            List<Object> ballast = new ArrayList<>();
            while (true) {
              LockSupport.parkNanos(300_000_000);
              long began = System.nanoTime();
              System.gc();
              if (System.nanoTime() - began < 500_000_000) {
                ballast.add(
                    IntStream.range(0, 3_000_000)
                        .mapToObj(i -> new int[] {ballast.size()})
                        .toArray());
              }
            }
          });
      Main.main(arguments);
    }
  }
}
