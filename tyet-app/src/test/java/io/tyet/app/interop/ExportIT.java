package io.tyet.app.interop;

import io.tyet.app.control.Request;
import io.tyet.app.lab.LabStage;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.files.Topologies;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.wire.IpAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportIT extends RealNetwork {
  @Test
  void aLabWithFrrIsSimulatedWithTheSameNextHops(@TempDir Path folder) throws Exception {
    start(
        """
        nodes: {a: {level: 2}, b: {kind: frr, level: 2}, c: {kind: frr, level: 2}, d: {level: 2}}
        links: [{between: [a, b], ends: {b: {metric: 50}}}, {lan: [b, c, d], hello-interval: 1s}, {between: [a, c], metric: 15}, {between: [a, d], metric: 40}]
        """);
    awaitRoute("b", "10.0.0.1", "eth2");
    // The model is made once, so a must know every address and its own links' final metrics.
    for (String net : List.of("10.0.0.", "fd00::")) {
      awaitRoute("a", net + 2, "eth1");
      awaitRoute("a", net + 3, "eth2");
      awaitRoute("a", net + 4, "eth1");
    }
    awaitRoute("d", "10.0.0.1", "eth1");
    awaitRoute("c", "10.0.0.2", "eth1");
    Path model = folder.resolve("model.yaml");
    await(
        "the export has every link",
        () ->
            Files.readString(
                        Files.writeString(
                            model, lab.router("a").ask(new Request("export", Map.of()))))
                    .matches("(?s).*lan:.*")
                && Topologies.read(model).wires().stream()
                        .mapToInt(wire -> wire.ends().size() > 1 ? wire.ends().size() : 0)
                        .sum()
                    == 9);
    Simulation simulation = new Simulation(TopologyFile.read(model), 1, new Progress(System.err));
    simulation.converge();
    for (Plan.Node to : lab.plan().nodes().values()) {
      for (IpAddress address : to.ownAddresses()) {
        for (String from : lab.plan().nodes().keySet()) {
          await(
              from + " reaches " + address + " as its model does",
              () ->
                  new LabStage(lab)
                      .flow(address)
                      .describe(from)
                      .equals(simulation.flow(address).describe(from)));
        }
      }
    }
  }
}
