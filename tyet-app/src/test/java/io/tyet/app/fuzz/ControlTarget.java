package io.tyet.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.control.Request;
import io.tyet.app.show.View;
import io.tyet.files.yaml.Names;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

final class ControlTarget implements Target {
  private final Pair pair = new Pair();

  @Override
  public void take(byte[] input) {
    try {
      assertThat(pair.answers().to(Request.decode(input)).text()).isNotEmpty();
    } catch (IOException refused) {
      assertThat(refused.getMessage()).isNotEmpty();
    }
    pair.network.run(Duration.ofMillis(1));
    pair.sent.clear();
  }

  @Override
  public List<byte[]> seeds() {
    return Stream.concat(
            Stream.of(View.values()).map(view -> "show view=" + Names.of(view)),
            Stream.of(
                "show view=database subject=r2 level=1 detail= json= instance=0 topology=2",
                "show view=routes subject=10.0.0.0/8",
                "show view=te subject=r1",
                "show view=database level=1 detail= instance=1",
                "path from=r1 to=AS1 metric=delay bandwidth=1Mbps priority=3 include-any=40 include-all=40 exclude-groups=1 exclude-srlgs=2 exclude-nodes=r2",
                "drain interface=e2 metric=5 whole-lan= unreachable=",
                "undrain interface=e2 node=",
                "overload set=",
                "unreserved interface=e1 rates=1Mbps"))
        .map(words -> ("command=" + words.replace(' ', '\n')).getBytes(UTF_8))
        .toList();
  }
}
