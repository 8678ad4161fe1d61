package io.tyet.examples;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Event;
import io.tyet.linux.LinuxRouter;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** Listens on a point-to-point interface, and prints the network's links as they come and go. */
public final class FollowTopology {
  private FollowTopology() {}

  public static void main(String... arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("usage: FollowTopology INTERFACE NET");
      System.exit(2);
    }
    InterfaceConfig link =
        InterfaceConfig.builder(arguments[0]).type(CircuitType.POINT_TO_POINT).build();
    RouterConfig config =
        RouterConfig.builder().net(arguments[1]).listenOnly(true).interfaces(List.of(link)).build();
    LinuxRouter router =
        new LinuxRouter(
            config, Boot.at(Instant.now(), new SecureRandom().nextLong()), Set.of(), _ -> {});
    try (var _ = router.watch().forEach(FollowTopology::print)) {
      router.run();
    }
  }

  private static void print(Event event) {
    if (event instanceof Event.LinkChanged link) {
      System.out.println(
          link.level()
              + ": "
              + link.from()
              + " > "
              + link.to()
              + " "
              + (link.metric() == null ? "gone" : link.metric()));
    }
  }
}
