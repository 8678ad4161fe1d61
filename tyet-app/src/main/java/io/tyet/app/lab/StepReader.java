package io.tyet.app.lab;

import io.tyet.app.control.Request;
import io.tyet.app.show.View;
import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Names;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the steps of a topology file. */
final class StepReader {
  private StepReader() {}

  static LabPlan.Step read(Value value, LabPlan network) throws FileException {
    var _ = new Settings(value, "show", "ping", "cut", "restore", "stop", "start");
    if (value.entries().size() != 1) {
      throw value.error("a step does one thing, as in 'ping: [r1, r2]'");
    }
    String verb = value.entries().keySet().iterator().next();
    Value object = value.entries().values().iterator().next();
    Set<String> nodes = network.nodes().keySet();
    if (verb.equals("stop") || verb.equals("start")) {
      return new LabPlan.SetNode(LabFile.nodeName(object, nodes), verb.equals("start"));
    }
    List<Value> pair = object.items();
    if (pair.size() != 2) {
      throw object.error(
          verb.equals("show") ? "give a node and a view, as in [r1, routes]" : "list two nodes");
    }
    String first = LabFile.nodeName(pair.getFirst(), nodes);
    if (verb.equals("show")) {
      if (network.node(first).kind() != LabPlan.Kind.TYET) {
        throw object.error("only a Tyet node can be shown");
      }
      return new LabPlan.Show(
          first,
          Names.of(pair.getLast().as(view -> View.of(new Request("show", Map.of("view", view))))));
    }
    String second = LabFile.nodeName(pair.getLast(), nodes);
    if (verb.equals("ping")) {
      return new LabPlan.Ping(first, second);
    }
    if (first.equals(second) || network.end(first, second).isEmpty()) {
      throw object.error("no link joins " + first + " and " + second);
    }
    return new LabPlan.SetLink(first, second, verb.equals("restore"));
  }

  /** The steps of a file that has none: ping from the first node to the last, and look around. */
  static List<LabPlan.Step> tour(LabPlan network) {
    List<LabPlan.Node> nodes = List.copyOf(network.nodes().values());
    List<LabPlan.Step> steps =
        new ArrayList<>(List.of(new LabPlan.Ping(nodes.getFirst().name(), nodes.getLast().name())));
    nodes.stream()
        .filter(node -> node.kind() == LabPlan.Kind.TYET)
        .limit(1)
        .forEach(node ->
            steps.addAll(
                List.of(
                    new LabPlan.Show(node.name(), "neighbors"),
                    new LabPlan.Show(node.name(), "routes"))));
    return steps;
  }
}
