package io.tyet.examples;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import io.tyet.wire.IpPrefix;
import java.time.Duration;
import java.util.List;

/** Cuts one side of a triangle, and prints a route before and after. */
public final class SimulateFailure {
  private SimulateFailure() {}

  public static void main(String... arguments) {
    Network network = new Network(1);
    Router a = router(network, 1);
    Router b = router(network, 2);
    Router c = router(network, 3);
    Segment direct = cable(network, a, b);
    cable(network, a, c);
    cable(network, c, b);

    network.run(Duration.ofSeconds(5));
    printRoute(a);
    direct.setCarrier(false);
    network.run(Duration.ofSeconds(1));
    printRoute(a);
  }

  private static Router router(Network network, int number) {
    InterfaceConfig all = InterfaceConfig.builder("*").type(CircuitType.POINT_TO_POINT).build();
    Router router =
        network.addRouter(
            "r" + number,
            RouterConfig.builder()
                .net("49.0001.0000.0000.000" + number + ".00")
                .interfaces(List.of(all))
                .build());
    router.setAddresses("lo", List.of(LinkAddress.parse("10.0.0." + number + "/32")));
    return router;
  }

  private static Segment cable(Network network, Router one, Router other) {
    Segment cable = network.addSegment();
    one.connect("to-" + other.name(), cable, List.of());
    other.connect("to-" + one.name(), cable, List.of());
    return cable;
  }

  private static void printRoute(Router router) {
    router.state().routes().stream()
        .filter(route -> route.prefix().equals(IpPrefix.parse("10.0.0.2/32")))
        .forEach(route ->
            System.out.println(
                route.prefix()
                    + " by "
                    + route.nextHops().list().getFirst().interfaceName()
                    + ", metric "
                    + route.metric()));
  }
}
