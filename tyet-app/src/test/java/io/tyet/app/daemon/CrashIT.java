package io.tyet.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.ThisProgram;
import io.tyet.files.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class CrashIT extends RealNetwork {
  private static final String PAIR =
      "{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b]}, {between: [a, b]}]}";

  /** A daemon whose reload meets a bug, on a thread other than the router's. */
  public static final class Buggy {
    public static void main(String[] arguments) throws IOException {
      AtomicBoolean started = new AtomicBoolean();
      System.exit(
          Daemon.run(
              warnings -> {
                if (started.getAndSet(true)) {
                  throw new IllegalStateException("a bug");
                }
                return ConfigFile.read(Path.of(arguments[1]), warnings);
              },
              Path.of(arguments[3]),
              Path.of(arguments[5]),
              null,
              LogLevel.INFO));
    }
  }

  @Test
  void aKillAtAnyStageLeavesNothingThatARestartDoesNotClear() throws Exception {
    build(PAIR);
    sh(
        "b",
        "for i in $(seq 0 2999); do echo address add 100.64.$((i / 256)).$((i % 256))/32 dev lo; done | ip -batch -");
    lab.router("b").start();
    Path state = lab.router("a").directory().resolve("state");
    Random random = new Random(1);
    for (int round = 0; round < 8; round++) {
      Files.deleteIfExists(lab.router("a").socket());
      Files.deleteIfExists(lab.router("a").log());
      sh("b", "ip address add 192.0.2." + round + "/32 dev lo");
      Process daemon = launch("a", "exec " + TYET + " run");
      String mark = "192.0.2." + round;
      await(
          "stage " + round % 4,
          switch (round % 4) {
            case 0 -> () -> Files.exists(lab.router("a").socket());
            case 1 -> () -> log("a").contains("is up");
            default -> () -> sh("a", "ip route show " + mark).contains(mark);
          });
      if (round % 4 == 3) {
        daemon.destroy();
      }
      // This moves the kill about within the stage, and waits for nothing.
      LockSupport.parkNanos(random.nextInt(30_000_000));
      daemon.destroyForcibly().waitFor();
      sh("b", "ip address del " + mark + "/32 dev lo");
    }
    Files.writeString(state.resolve("session.new"), "tyet-sess");
    lab.router("a").start();
    await(
        "the routes of now, and no others",
        () -> {
          Map<String, List<String>> routes = routes("a");
          return routes.size() == 3002
              && Set.copyOf(routes.values()).equals(Set.of(List.of("eth1", "eth2")))
              && sh("a", "ip nexthop").lines().count() == 6;
        });
  }

  @Test
  void anInternalErrorEndsTheProcessAndTakesItsRoutes() throws Exception {
    build(PAIR);
    lab.router("b").start();
    Process daemon =
        launch(
            "a",
            "exec "
                + String.join(" ", ThisProgram.command(List.of()))
                    .replace("io.tyet.app.Main", "'" + Buggy.class.getName() + "'"));
    awaitRoute("a", "10.0.0.2", "eth1", "eth2");
    sh("a", "kill -HUP " + daemon.pid());
    await("its end", () -> !daemon.isAlive());
    assertThat(daemon.exitValue()).isEqualTo(1);
    assertThat(log("a"))
        .contains("ERROR stopping for an internal error", "IllegalStateException: a bug");
    assertThat(routes("a")).isEmpty();
  }
}
