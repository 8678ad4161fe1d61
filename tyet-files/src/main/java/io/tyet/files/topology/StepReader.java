package io.tyet.files.topology;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Reads the steps of a topology file. */
public final class StepReader {
  private static final List<String> VERBS =
      List.of(
          "show", "ping", "fail", "silence", "restore", "restart", "drain", "undrain", "metric",
          "wait", "expect");

  private final Plan network;
  private final UnaryOperator<String> views;

  /** The function gives a view's proper name, or throws {@link IllegalArgumentException}. */
  public StepReader(Plan network, UnaryOperator<String> views) {
    this.views = views;
    this.network = network;
  }

  public Plan.Step read(Value value) throws FileException {
    var _ = new Settings(value, VERBS);
    if (value.entries().size() != 1) {
      throw value.error("a step does one thing, as in 'ping: [r1, r2]'");
    }
    String verb = value.entries().keySet().iterator().next();
    Value object = value.entries().values().iterator().next();
    return switch (verb) {
      case "show" -> {
        List<Value> pair = items(object, 2, "a node and a view, as in [r1, routes]");
        yield new Plan.Show(tyet(pair.getFirst()), pair.getLast().as(views));
      }
      case "ping" -> {
        List<Value> pair = items(object, 2, "two nodes");
        yield new Plan.Ping(node(pair.getFirst()), node(pair.getLast()));
      }
      case "fail", "restore" ->
          object.isScalar()
              ? new Plan.SetNode(node(object), verb.equals("restore"))
              : link(
                  object,
                  items(object, 2, "a node, or the two ends of a link"),
                  verb.equals("restore"));
      case "silence" -> {
        Plan.SetLink link = link(object, items(object, 2, "the two ends of a link"), false);
        yield new Plan.Silence(link.node(), link.toward());
      }
      case "restart" -> new Plan.Restart(node(object));
      case "drain", "undrain" -> {
        String toward =
            object.isScalar()
                ? null
                : link(object, items(object, 2, "a node, or the two ends of a link"), true)
                    .toward();
        yield new Plan.Drain(
            tyet(object.items().isEmpty() ? object : object.items().getFirst()),
            toward,
            verb.equals("drain"));
      }
      case "metric" -> {
        List<Value> three = items(object, 3, "two nodes and a metric, as in [r1, r2, 50]");
        var _ = link(object, three, true);
        yield new Plan.SetMetric(
            tyet(three.get(0)),
            tyet(three.get(1)),
            three.get(2).integer(1, ExtendedIsReach.MAX_METRIC));
      }
      case "wait" -> new Plan.Wait(object.time());
      default -> expectation(object);
    };
  }

  /** The steps of a file that has none: ping from the first node to the last, and look around. */
  public List<Plan.Step> tour() {
    List<Plan.Node> nodes = List.copyOf(network.nodes().values());
    List<Plan.Step> steps =
        new ArrayList<>(List.of(new Plan.Ping(nodes.getFirst().name(), nodes.getLast().name())));
    nodes.stream()
        .filter(node -> node.kind() == Plan.Kind.TYET)
        .limit(1)
        .forEach(node ->
            steps.addAll(
                List.of(
                    new Plan.Show(node.name(), "neighbors"),
                    new Plan.Show(node.name(), "routes"))));
    return steps;
  }

  Plan.Demand demand(Value value) throws FileException {
    Settings settings = new Settings(value, "from", "to", "rate");
    Plan.Demand demand =
        new Plan.Demand(
            node(settings.required("from")),
            node(settings.required("to")),
            rate(settings.required("rate")));
    if (demand.from().equals(demand.to()) || network.node(demand.to()).ownAddresses().isEmpty()) {
      throw value.error("a demand goes to another node, which must have an address of its own");
    }
    return demand;
  }

  static Bandwidth rate(Value value) throws FileException {
    Bandwidth rate = value.as(Bandwidth::parse);
    if (rate.equals(Bandwidth.ZERO)) {
      throw value.error("must be more than 0");
    }
    return rate;
  }

  private Plan.Step load(Value value) throws FileException {
    Settings settings = new Settings(value, "max-load", "link", "each-failure", "allow-loss");
    Value most = settings.required("max-load");
    if (!most.text().matches("\\d{1,5}(\\.\\d{1,3})? ?%")) {
      throw most.error("give a percentage, such as 80%");
    }
    Plan.SetLink link =
        settings.has("link")
            ? link(
                settings.required("link"),
                items(settings.required("link"), 2, "the two ends of a link"),
                true)
            : null;
    return new Plan.ExpectLoad(
        Double.parseDouble(most.text().replace("%", "").strip()),
        link == null ? List.of() : List.of(link.node(), link.toward()),
        settings.get("each-failure", Value::bool, false),
        settings.get("allow-loss", Value::bool, false));
  }

  private Plan.Step expectation(Value value) throws FileException {
    if (value.isScalar()) {
      return value.oneOf(Map.of("all-reachable", new Plan.ExpectAll()));
    }
    if (value.entries().containsKey("max-load")) {
      return load(value);
    }
    Settings settings =
        new Settings(
            value,
            "from",
            "to",
            "reachable",
            "via",
            "avoid",
            "path",
            "algorithm",
            "converged-within");
    int algorithm = settings.get("algorithm", each -> each.integer(128, 255), 0);
    for (String alone : List.of("converged-within", "path")) {
      if (settings.has(alone)
          && value.entries().size() > (alone.equals("path") && algorithm != 0 ? 2 : 1)) {
        throw settings.required(alone).error("stands alone; give the rest a step of their own");
      }
    }
    if (settings.has("converged-within")) {
      return new Plan.ExpectWithin(settings.required("converged-within").time());
    }
    if (settings.has("path")) {
      List<String> path = settings.required("path").someOf(this::node);
      return new Plan.ExpectPath(
          path.getFirst(), path.getLast(), true, List.of(), List.of(), path, algorithm);
    }
    boolean reachable = settings.get("reachable", Value::bool, true);
    if (!reachable && (settings.has("via") || settings.has("avoid"))) {
      throw value.error("an unreachable node has no path for 'via' or 'avoid' to judge");
    }
    return new Plan.ExpectPath(
        node(settings.required("from")),
        node(settings.required("to")),
        reachable,
        settings.get("via", each -> each.someOf(this::node), List.of()),
        settings.get("avoid", each -> each.someOf(this::node), List.of()),
        List.of(),
        algorithm);
  }

  private Plan.SetLink link(Value value, List<Value> items, boolean up) throws FileException {
    String first = node(items.get(0));
    String second = node(items.get(1));
    if (first.equals(second) || network.wire(first, second).isEmpty()) {
      throw value.error("no link joins " + first + " and " + second);
    }
    return new Plan.SetLink(first, second, up);
  }

  private static List<Value> items(Value value, int count, String wanted) throws FileException {
    if (value.items().size() != count) {
      throw value.error("give " + wanted);
    }
    return value.items();
  }

  private String node(Value value) throws FileException {
    return TopologyFile.nodeName(value, network.nodes().keySet());
  }

  private String tyet(Value value) throws FileException {
    if (network.node(node(value)).kind() != Plan.Kind.TYET) {
      throw value.error("this step needs a Tyet node");
    }
    return node(value);
  }
}
