package io.tyet.app.rehearsal;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * Silent failures and restarts in a simulated triangle, so that the first real one is not met by
 * code that has never run.
 */
public final class FailureRehearsal {
  private static final String CONFIG =
      "{net: 49.0001.0000.0000.000N.00, level: 2, fast-reroute: lfa, graceful-restart: true, interfaces: {lo: {passive: true}, eth*: {type: point-to-point, bfd: {interval: 50ms}}}}";

  private FailureRehearsal() {}

  public static void run(int failures) throws IOException {
    Network network = new Network(1);
    List<Segment> cables =
        List.of(network.addSegment(), network.addSegment(), network.addSegment());
    for (int n = 1; n <= 3; n++) {
      Router router =
          network.addRouter(
              "r" + n,
              ConfigFile.read(
                  YamlFile.parse(
                      Path.of("rehearsal.yaml"), CONFIG.replace("N", Integer.toString(n)))));
      router.setAddresses(
          "lo",
          List.of(
              LinkAddress.parse("10.0.0." + n + "/32"), LinkAddress.parse("fd00::" + n + "/128")));
      router.onEvent(Event::message);
      for (int cable : new int[] {n - 1, n % 3}) {
        router.connect(
            "eth" + cable,
            cables.get(cable),
            List.of(
                LinkAddress.parse("172.16." + cable + "." + n + "/24"),
                LinkAddress.parse("fe80::" + n + "/64")));
      }
    }
    Segment cable = cables.getFirst();
    for (int i = 0; i < failures; i++) {
      network.run(Duration.ofSeconds(2));
      cable.partition(Set.of(cable.ports().getFirst()));
      network.run(Duration.ofMillis(500));
      cable.heal();
    }
    Router restarting = network.routers().getFirst();
    restarting.terminate();
    network.run(Duration.ofSeconds(2));
    restarting.start();
    network.run(Duration.ofSeconds(2));
  }
}
