package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.NetworkMap;
import io.tyet.engine.Recording;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouterPath;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What is worked out from LSPs alone, held against the routers themselves, which the oracle has
 * checked.
 */
class RecordingTest extends RandomNetwork {
  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  static Set<String> summary(List<Route> routes) {
    return routes.stream()
        .map(route ->
            route.prefix()
                + " "
                + route.type()
                + " "
                + route.metric()
                + " "
                + route.nextHops().list().stream()
                    .map(NextHop::neighbor)
                    .distinct()
                    .sorted()
                    .toList())
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRecordingAndAMapAgreeWithEveryRouter(int seed) {
    build(seed);
    any(boxes).reload(config -> config.overload(Overload.ALWAYS));
    run(20);
    assertRoutesEqualTheOracles(seed);
    for (Box box : boxes) {
      Recording recording = new Recording();
      Stream.of(Level.values()).flatMap(level -> box.lsps(level).stream()).forEach(recording::add);
      assertThat(summary(recording.stateOf(box.id).routes()))
          .isEqualTo(summary(box.state().routes()));
      for (RouterPath path : box.state().paths()) {
        NetworkMap.Paths paths =
            new NetworkMap(recording.lsps(), path.level(), Topology.STANDARD)
                .paths(box.id, path.router())
                .orElseThrow();
        Set<NodeId> starts =
            paths.edges().stream()
                .filter(edge -> edge.from().equals(box.id.node()) && edge.to().isPseudonode())
                .map(NetworkMap.Edge::to)
                .collect(Collectors.toSet());
        assertThat(paths.cost()).isEqualTo(path.metric());
        assertThat(
                paths.edges().stream()
                    .filter(edge ->
                        (edge.from().equals(box.id.node()) || starts.contains(edge.from()))
                            && !edge.to().isPseudonode())
                    .map(edge -> edge.to().system()))
            .hasSameElementsAs(path.nextHops().list().stream().map(NextHop::neighbor).toList());
      }
    }
  }

  @Test
  void anOldOrDamagedCopyIsIgnoredAndAnLspAgesOut() throws Exception {
    LongFunction<Lsp> version =
        sequence ->
            Lsp.of(
                Header.DEFAULT,
                Level.L2,
                Peer.lspId(9, 0),
                sequence,
                100,
                LspFlags.of(Levels.BOTH),
                Peer.BASICS);
    byte[] damaged = version.apply(3).encode();
    damaged[30]++;
    Recording recording = new Recording();
    Stream.of(version.apply(2), version.apply(1), (Lsp) Pdu.decode(damaged))
        .forEach(recording::add);
    recording.advance(40_000);
    assertThat(recording.lsps())
        .extracting(each -> each.lsp().sequence(), LspStatus::lifetime)
        .containsExactly(tuple(2L, 60));
    recording.advance(161_000);
    assertThat(recording.lsps()).isEmpty();
  }
}
