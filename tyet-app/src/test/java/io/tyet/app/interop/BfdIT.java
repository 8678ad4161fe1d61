package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.Main;
import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** BFD on real sockets, with FRR's bfdd and with BIRD. */
class BfdIT extends RealNetwork {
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
        () -> bfdSessionsUp("a") == 1 && vtysh("f", "show bfd peers brief").contains(" up"));
    awaitRoute("a", "10.0.0.2", "eth1");
    silence(true);
    await("our adjacency goes", () -> log("a").contains("is down: BFD has failed"));
    await("FRR's goes", () -> !vtysh("f", "show isis neighbor").contains(" Up "));
    awaitRoute("a", "10.0.0.2");
    silence(false);
    awaitRoute("a", "10.0.0.2", "eth1");
    // FRR has no session while it has no adjacency, so its session may be the later of the two.
    await("the session is back", () -> bfdSessionsUp("a") == 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void birdTakesOurSignedPacketsInBothFamilies(boolean meticulous) throws Exception {
    Cli.requireCommand("bird");
    start(
        """
        nodes: {a: {level: 2, key-chains: {k: {id: 7, algorithm: hmac-sha-1, key: secret}}}, b: {level: 2}}
        links: [{between: [a, b], hello-interval: 1s, ends: {a: {bfd: {interval: 200ms, multiplier: 10, authentication: k, meticulous: %s}}}}]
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
              interface "eth1" { interval 200 ms; multiplier 10; authentication %s keyed sha1; password "secret" { id 7; }; };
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
            bfdSessionsUp("a") == 2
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
    await("both sessions", () -> bfdSessionsUp("a") == 2);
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
        "{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], bfd: {interval: 50ms, multiplier: 40}}]}");
    lab.router("b").start();
    Path wanted = scratch("pause");
    Process paused =
        launch(
            "a",
            "exec "
                + jdk
                + "/java --enable-native-access=ALL-UNNAMED -XX:+UseSerialGC -Xlog:safepoint -Dpause.while="
                + wanted
                + " -cp "
                + System.getProperty("java.class.path")
                + " "
                + Pausing.class.getName().replace("$", "\\$")
                + " run");
    for (String node : List.of("a", "b")) {
      lab.router(node).awaitStart();
    }
    for (String node : List.of("a", "b")) {
      await(
          "both sessions at their full rate",
          () ->
              upNeighbors(node) == 1
                  && text(node, "bfd")
                          .lines()
                          .filter(line -> line.matches(".* up +50ms +2000ms .*"))
                          .count()
                      == 2);
    }
    Files.createFile(wanted);
    await(
        "pauses beyond the detection time",
        () ->
            Pattern.compile("Total: (\\d+) ns")
                    .matcher(log("a"))
                    .results()
                    .filter(pause ->
                        Duration.ofNanos(Long.parseLong(pause.group(1))).toMillis() > 2_300)
                    .count()
                >= 3);
    Files.delete(wanted);
    assertThat(paused.isAlive()).isTrue();
    for (String node : List.of("a", "b")) {
      assertThat(count(node, "/counters/bfd-failures")).as(node).isZero();
      assertThat(log(node)).doesNotContain("is down");
    }
  }

  /**
   * A daemon that is collected again and again while a file exists. Each collection stops every
   * Java thread, and then has to wait for one that sleeps in a critical call. So the pause can
   * outlast a detection time that no stall of the machine reaches, and costs no memory or
   * processor.
   */
  static final class Pausing {
    private static final int SLEEP_MICROS = 2_600_000;

    public static void main(String[] arguments) {
      Path wanted = Path.of(System.getProperty("pause.while"));
      Thread.ofPlatform()
          .daemon()
          .start(() -> {
            while (true) {
              LockSupport.parkNanos(300_000_000);
              if (Files.exists(wanted)) {
                pause();
              }
            }
          });
      Main.main(arguments);
    }

    @SuppressWarnings("restricted")
    private static void pause() {
      Linker linker = Linker.nativeLinker();
      MethodHandle sleep =
          linker.downcallHandle(
              linker.defaultLookup().findOrThrow("usleep"),
              FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT),
              Linker.Option.critical(false));
      try {
        // The first call links, and would let the collection pass.
        sleep.invokeExact(0);
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(System::gc);
        sleep.invokeExact(SLEEP_MICROS);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
