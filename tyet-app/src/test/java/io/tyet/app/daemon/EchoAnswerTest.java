package io.tyet.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.OsiConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import io.tyet.wire.Nsap;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EchoAnswerTest {
  @ParameterizedTest
  @ValueSource(strings = {"49.0001.0000.0000.0022.00", "49.0002.0000.0000.0002.00"})
  void aHostnameMeansTheNetThatItsRouterHasNow(String net) {
    Network network = new Network(1);
    Router a = network.addRouter("a", config("a", "49.0001.0000.0000.0001.00"));
    Router b = network.addRouter("b", config("b", "49.0001.0000.0000.0002.00"));
    Segment cable = network.addSegment();
    a.connect("e1", cable, List.of());
    b.connect("e1", cable, List.of());
    network.run(Duration.ofSeconds(10));
    b.kill();
    b.configure(config("b", net));
    b.start();
    network.run(Duration.ofSeconds(60));
    assertThat(EchoAnswer.resolve("b", a.state())).isEqualTo(Nsap.parse(net));
  }

  private static RouterConfig config(String name, String net) {
    return RouterConfig.builder()
        .hostname(name)
        .net(net)
        .osi(OsiConfig.builder().forward(true).build())
        .interfaces(List.of(InterfaceConfig.builder("e1").type(CircuitType.POINT_TO_POINT).build()))
        .build();
  }
}
