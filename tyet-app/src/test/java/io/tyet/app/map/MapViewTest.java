package io.tyet.app.map;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.engine.RouterState;
import io.tyet.files.topology.TopologyFile;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The map of a real router, which has only its own databases to go by. */
class MapViewTest {
  Simulation simulation;

  MapView seenFrom(String node) throws IOException {
    simulation =
        new Simulation(
            TopologyFile.read(RealNetwork.ROOT.resolve("examples/areas.yaml")),
            1,
            new Progress(System.err));
    simulation.converge();
    RouterState state = simulation.network().router(node).state();
    return new MapView(
        Stream.of(Level.values()).flatMap(level -> state.database(level).stream()).toList(),
        null,
        null,
        new MapView.Sources() {
          @Override
          public Model model() {
            return null;
          }

          @Override
          public <T> Optional<T> ask(SystemId router, Function<RouterState, T> query) {
            return Optional.of(state)
                .filter(_ -> state.config().system().equals(router))
                .map(query);
          }
        });
  }

  String id(String node) {
    return simulation.plan().node(node).config().system().node().toString();
  }

  @Test
  void aPathCrossesLevelsAsPacketsDoAndSaysWhereSightEnds() throws IOException {
    MapView view = seenFrom("a2");
    for (List<String> pair :
        List.of(
            List.of("a", "10.3.0.9"),
            List.of("a", "10.2.0.9"),
            List.of("c1", "10.1.0.9"),
            List.of("b1", "10.1.0.9"))) {
      JsonNode found = RealNetwork.json(view.paths(id(pair.getFirst()), pair.getLast()));
      Set<String> drawn =
          found
              .get("links")
              .valueStream()
              .map(link -> link.get("toward").asString())
              .collect(Collectors.toSet());
      Set<String> passed =
          simulation
              .flow(IpAddress.parse(pair.getLast()))
              .visited(pair.getFirst(), Set.of("b", "c"))
              .stream()
              .skip(1)
              .map(this::id)
              .collect(Collectors.toSet());
      assertThat(drawn).as("%s", pair).isEqualTo(passed);
    }
    assertThat(view.paths(id("a"), "10.3.0.9"))
        .contains("advertises 10.3.0.0/16; what lies behind it cannot be seen from here");
    assertThat(
            RealNetwork.json(view.network(List.of()))
                .get("nodes")
                .valueStream()
                .filter(node -> node.get("lan").asBoolean()))
        .as("each LAN once, whatever its levels")
        .hasSize(3);
  }

  @Test
  void fromInsideAnAreaAPathEndsAtTheBorder() throws IOException {
    assertThat(seenFrom("b").paths(id("b"), "10.3.0.9"))
        .contains(id("b1") + "\":\"takes it to level 2", id("b2") + "\":\"takes it to level 2");
  }

  @Test
  void aPrefixFindsThoseWhoAdvertiseIt() throws IOException {
    assertThat(
            RealNetwork.json(seenFrom("b1").search("10.3.0.0/16"))
                .get("found")
                .valueStream()
                .map(hit -> hit.get("name").asString()))
        .containsExactly("c1", "c2");
  }
}
