package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The daemon on a machine that is not in perfect order, and under a service manager. */
class ServiceIT extends RealNetwork {
  private static final String PAIR =
      "{nodes: {a: {level: 2}, b: {level: 2}}, links: [between: [a, b]]}";

  @ParameterizedTest
  @ValueSource(strings = {"size=4k", "nr_inodes=2"})
  void aFullDiskAndAStaleNotifySocketAreWarnedOf(String limit) throws Exception {
    build(PAIR);
    lab.router("b").start();
    Path disk = Files.createDirectory(scratch("disk"));
    background(
        "a",
        lab.router("a").log(),
        "exec unshare --mount sh -c 'mount -t tmpfs -o %2$s full %1$s; head -c 4096 /dev/zero >%1$s/filler; NOTIFY_SOCKET=%1$s/gone exec %3$s run --config %4$s --socket %1$s/socket --state-dir %1$s/state'"
            .formatted(disk, limit, TYET, lab.router("a").configFile()));
    awaitPings("a", "b");
    assertThat(log("a"))
        .containsPattern("WARN .*" + disk + "/state.*no space left")
        .containsPattern("WARN .*" + disk + "/gone");
  }

  @Test
  void theUnitsWatchdogIsFedAndItsReloadFindsTheSocket() throws Exception {
    build(PAIR);
    String unit = Files.readString(ROOT.resolve("packaging/tyet.service"));
    assertThat(unit).containsPattern("(?m)^WatchdogSec=");
    try (Socket manager =
            lab.router("a").namespace().inside(() -> new Socket(Libc.SOCKET.call(1, 2, 0)));
        Memory message = Memory.local(64)) {
      manager.bind(4, address -> address.putShort((short) 1).put((byte) 0).put((byte) 'n'));
      launch("a", "NOTIFY_SOCKET=@n WATCHDOG_USEC=600000 WATCHDOG_PID=$$ exec " + TYET + " run");
      List<String> told = new ArrayList<>();
      await(
          "three signs of life",
          () -> {
            int length =
                Libc.RECVFROM.tryCall(manager.fd(), message.address(), 64, Libc.MSG_DONTWAIT, 0, 0);
            if (length > 0) {
              told.add(US_ASCII.decode(message.buffer().slice(0, length)).toString());
            }
            return told.size() == 4;
          });
      assertThat(told).containsExactly("READY=1", "WATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1");
    }
    String reload = unit.replaceFirst("(?s).*\nExecReload=/usr/bin/tyet([^\n]*).*", "$1");
    assertThat(
            sh(
                "a",
                "TYET_SOCKET="
                    + scratch("absent")
                    + "; export TYET_SOCKET; TYET_OPTIONS='--web --socket "
                    + lab.router("a").socket()
                    + "'; "
                    + TYET
                    + reload))
        .contains("Reloaded");
  }

  @Test
  void hellosThatArrivedDuringAPauseAreReadBeforeTheHoldTimeIsJudged() throws Exception {
    start(
        """
        nodes: {a: {level: 2}, b: {level: 2}}
        links:
          - {between: [a, b], ends: {a: {hello-multiplier: 20}, b: {hello-interval: 300ms, hello-multiplier: 10}}}
          - {lan: [a, b], ends: {a: {hello-multiplier: 60}, b: {hello-interval: 300ms, hello-multiplier: 10}}}
        """);
    await("both adjacencies", () -> upNeighbors("a") == 2 && upNeighbors("b") == 2);
    signal("a", "STOP");
    long sent = count("b", "/counters/hellos-sent");
    await("more than a holding time", () -> count("b", "/counters/hellos-sent") > sent + 36);
    signal("a", "CONT");
    awaitHellos("a", 30);
    assertThat(log("a") + log("b")).doesNotContain("is down");
  }
}
