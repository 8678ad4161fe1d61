package io.tyet.files.topology;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.config.InterfaceSettings;
import io.tyet.files.config.KeyChains;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a topology file, and gives its nodes and links the names and addresses that it omits. */
public final class TopologyFile {
  private static final int MOST_LINKS = 4_095;
  private static final int MOST_ON_A_LAN = 254;
  private static final int USUAL_MTU = 1500;

  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private final List<Plan.Wire> wires = new ArrayList<>();

  /** A node whose interfaces are still being collected. */
  private record Draft(
      Value value,
      Settings settings,
      KeyChains chains,
      Map<String, Object> plainInterfaces,
      List<InterfaceConfig> interfaces) {}

  private TopologyFile() {}

  /** Reads a file whose steps may show any view. */
  public static Plan read(Path file) throws FileException {
    return read(file, UnaryOperator.identity(), _ -> {});
  }

  /** Reads a file. The function checks the name of a view, as for {@link StepReader}. */
  public static Plan read(Path file, UnaryOperator<String> views, Consumer<String> warnings)
      throws FileException {
    return read(
        GraphFile.isOne(file)
            ? GraphFile.read(file, warnings)
            : Containerlab.translate(YamlFile.read(file), warnings),
        views,
        warnings);
  }

  public static Plan read(Value root) throws FileException {
    return read(root, UnaryOperator.identity(), _ -> {});
  }

  private static Plan read(Value root, UnaryOperator<String> views, Consumer<String> warnings)
      throws FileException {
    Settings settings = new Settings(root, "import", "nodes", "links", "demands", "steps");
    List<Settings> sources = new ArrayList<>(List.of(settings));
    List<Path> files = new ArrayList<>(List.of(root.file()));
    Set<String> imported = Set.of();
    if (settings.has("import")) {
      files.add(root.file().resolveSibling(settings.required("import").<Path>as(Path::of)));
      Value graph =
          GraphFile.isOne(files.getLast())
              ? GraphFile.read(files.getLast(), warnings)
              : Containerlab.translate(YamlFile.read(files.getLast()), warnings);
      if (graph.entries().containsKey("import")) {
        throw settings.required("import").error("that file imports another itself");
      }
      sources.addFirst(new Settings(graph, "nodes", "links"));
      imported = sources.getFirst().required("nodes").entries().keySet();
    }
    TopologyFile reader = new TopologyFile();
    for (Settings source : sources) {
      for (Map.Entry<String, Value> node :
          source.get("nodes", Value::entries, Map.<String, Value>of()).entrySet()) {
        Draft earlier = reader.drafts.get(node.getKey());
        reader.addNode(
            node.getKey(), earlier == null ? node.getValue() : node.getValue().over(earlier.value));
      }
    }
    if (reader.drafts.isEmpty()) {
      throw settings.required("nodes").error("name at least one node");
    }
    for (Settings source : sources) {
      for (Value link : source.get("links", Value::items, List.<Value>of())) {
        reader.addLink(link);
      }
    }
    for (Map.Entry<String, Draft> draft : reader.drafts.entrySet()) {
      reader.addPrefixes(draft.getKey(), draft.getValue());
    }
    Map<String, Plan.Node> nodes = new LinkedHashMap<>();
    for (Map.Entry<String, Draft> draft : reader.drafts.entrySet()) {
      if (!imported.isEmpty()
          && !imported.contains(draft.getKey())
          && draft.getValue().interfaces.size() == 1) {
        throw draft
            .getValue()
            .value
            .error(
                "is not an imported node, and has no link; "
                    + Names.suggest(draft.getKey(), imported));
      }
      nodes.put(draft.getKey(), finish(draft.getKey(), draft.getValue(), nodes.size() + 1));
    }
    Map<IpAddress, Long> owners =
        nodes.values().stream()
            .flatMap(node -> node.ownAddresses().stream())
            .collect(Collectors.groupingBy(address -> address, Collectors.counting()));
    nodes.replaceAll((name, node) ->
        new Plan.Node(
            name,
            node.kind(),
            node.loopbacks(),
            node.ownAddresses().stream()
                .filter(address -> owners.getOrDefault(address, 0L) == 1)
                .toList(),
            node.settings(),
            node.config(),
            node.position()));
    StepReader steps =
        new StepReader(new Plan(files, nodes, reader.wires, List.of(), List.of()), views);
    return new Plan(
        files,
        nodes,
        reader.wires,
        settings.get("demands", list -> list.list(steps::demand), List.of()),
        settings.get("steps", list -> list.list(steps::read), List.of()));
  }

  static String nodeName(Value value, Set<String> nodes) throws FileException {
    if (!nodes.contains(value.text())) {
      throw value.error(
          "there is no node '" + value.text() + "'; " + Names.suggest(value.text(), nodes));
    }
    return value.text();
  }

  private void addNode(String name, Value value) throws FileException {
    if (!name.matches("[A-Za-z0-9][\\w-]{0,23}")) {
      throw value.error("a node's name is up to 24 letters, digits, '-' and '_'");
    }
    List<String> known =
        Stream.concat(
                Stream.of("kind", "area", "addresses", "loopback", "prefixes", "position"),
                ConfigFile.SETTINGS.stream()
                    .filter(setting -> !Set.of("interfaces", "autoconf").contains(setting)))
            .toList();
    Draft draft =
        new Draft(
            value,
            new Settings(value, known),
            new KeyChains(new Settings(value, known)),
            new LinkedHashMap<>(),
            new ArrayList<>());
    Map<String, Object> plain = new LinkedHashMap<>(Map.of("passive", true));
    InterfaceConfig.Builder loopback = InterfaceConfig.builder("lo").passive(true);
    if (draft.settings.has("loopback")) {
      apply(
          new Settings(draft.settings.required("loopback"), InterfaceSettings.SETTINGS).mapping(),
          draft,
          loopback,
          plain);
    }
    draft.plainInterfaces.put("lo", plain);
    draft.interfaces.add(value.check(loopback::build));
    drafts.put(name, draft);
  }

  /** Each entry is a passive interface on a LAN of its own. */
  private void addPrefixes(String name, Draft draft) throws FileException {
    for (Value entry :
        draft.settings.get("prefixes", list -> list.list(each -> each), List.<Value>of())) {
      String interfaceName = "eth" + draft.interfaces.size();
      InterfaceConfig.Builder builder = InterfaceConfig.builder(interfaceName).passive(true);
      Map<String, Object> plain = new LinkedHashMap<>(Map.of("passive", true));
      Value prefixes =
          entry.isScalar()
              ? entry
              : new Settings(entry, "prefix", "metric", "level", "topologies", "tag")
                  .required("prefix");
      if (!entry.isScalar()) {
        apply(entry, draft, builder, plain);
      }
      draft.interfaces.add(entry.check(builder::build));
      draft.plainInterfaces.put(interfaceName, plain);
      wires.add(
          new Plan.Wire(
              true,
              USUAL_MTU,
              null,
              List.of(
                  new Plan.End(
                      name, interfaceName, prefixes.someOf(each -> each.as(LinkAddress::parse))))));
    }
  }

  private static void apply(
      Value settings, Draft draft, InterfaceConfig.Builder builder, Map<String, Object> plain)
      throws FileException {
    InterfaceSettings.apply(settings, draft.chains, builder);
    copy(settings, InterfaceSettings.SETTINGS, plain);
  }

  private void addLink(Value value) throws FileException {
    Settings settings =
        new Settings(
            value,
            Stream.concat(
                    Stream.of("between", "lan", "mtu", "bandwidth", "unnumbered", "ends"),
                    InterfaceSettings.SETTINGS.stream())
                .toList());
    boolean lan = settings.has("lan");
    if (lan == settings.has("between")) {
      throw value.error("a link has either 'between' or 'lan'");
    }
    Value members = settings.required(lan ? "lan" : "between");
    List<String> names = members.list(member -> nodeName(member, drafts.keySet()));
    if (Set.copyOf(names).size() != names.size()
        || (lan ? names.isEmpty() || names.size() > MOST_ON_A_LAN : names.size() != 2)) {
      throw members.error(
          lan ? "list 1 to " + MOST_ON_A_LAN + " different nodes" : "list two different nodes");
    }
    int mtu = settings.get("mtu", each -> each.integer(1280, 65_535), USUAL_MTU);
    if (wires.size() >= MOST_LINKS && !settings.get("unnumbered", Value::bool, false)) {
      throw value.error(
          "there are addresses for " + MOST_LINKS + " links, and any later one must be unnumbered");
    }
    Map<String, Value> perEnd =
        settings.get(
            "ends",
            ends -> {
              var _ = new Settings(ends, names);
              return ends.entries();
            },
            Map.of());
    List<Plan.End> ends = new ArrayList<>();
    for (String name : names) {
      List<LinkAddress> addresses =
          settings.get("unnumbered", Value::bool, false)
              ? List.of()
              : linkAddresses(wires.size() + 1, ends.size() + 1);
      ends.add(
          new Plan.End(
              name,
              addInterface(requireNonNull(drafts.get(name)), lan, value, perEnd.get(name)),
              addresses));
    }
    wires.add(
        new Plan.Wire(
            lan,
            mtu,
            settings.has("bandwidth") ? StepReader.rate(settings.required("bandwidth")) : null,
            ends));
  }

  private static String addInterface(Draft draft, boolean lan, Value link, @Nullable Value own)
      throws FileException {
    String name = "eth" + draft.interfaces.size();
    CircuitType type = lan ? CircuitType.BROADCAST : CircuitType.POINT_TO_POINT;
    InterfaceConfig.Builder builder = InterfaceConfig.builder(name).type(type);
    Map<String, Object> plain = new LinkedHashMap<>(Map.of("type", Names.of(type)));
    InterfaceSettings.apply(link, draft.chains, builder);
    InterfaceConfig config = link.check(builder::build);
    copy(link, InterfaceSettings.SETTINGS, plain);
    if (own != null) {
      InterfaceSettings.apply(
          new Settings(own, InterfaceSettings.SETTINGS).mapping(), draft.chains, builder);
      config = own.check(builder::build);
      copy(own, InterfaceSettings.SETTINGS, plain);
    }
    draft.interfaces.add(config);
    draft.plainInterfaces.put(name, plain);
    return name;
  }

  private static Plan.Node finish(String name, Draft draft, int number) throws FileException {
    Settings settings = draft.settings;
    if (settings.has("area") && settings.has("net")) {
      throw settings.required("area").error("give either 'area' or 'net'");
    }
    Net net =
        new Net(
            settings.get("area", area -> area.as(AreaAddress::parse), AreaAddress.parse("49.0001")),
            new SystemId(number));
    RouterConfig.Builder builder =
        RouterConfig.builder().hostname(name).nets(List.of(net)).interfaces(draft.interfaces);
    ConfigFile.apply(draft.value, draft.chains, builder);
    RouterConfig config = draft.value.check(builder::build);
    Map<String, Object> plain = new LinkedHashMap<>(Map.of("hostname", name));
    plain.put("net", net.toString());
    copy(draft.value, ConfigFile.SETTINGS, plain);
    plain.put("interfaces", draft.plainInterfaces);
    List<LinkAddress> usual =
        List.of(
            LinkAddress.parse("10.0." + number / 256 + "." + number % 256 + "/32"),
            LinkAddress.parse("fd00::" + Integer.toHexString(number) + "/128"));
    List<LinkAddress> loopbacks =
        settings.get(
            "addresses", value -> value.list(address -> address.as(LinkAddress::parse)), usual);
    Plan.Kind kind = settings.get("kind", value -> value.oneOf(Plan.Kind.class), Plan.Kind.TYET);
    if (kind == Plan.Kind.FRR) {
      FrrConfig.checkExpressible(draft.value, plain, config);
    }
    return new Plan.Node(
        name,
        kind,
        loopbacks,
        loopbacks.stream().map(LinkAddress::address).distinct().toList(),
        plain,
        config,
        settings.get("position", TopologyFile::position, List.of()));
  }

  private static List<Double> position(Value value) throws FileException {
    List<String> parts = value.list(Value::text);
    if (parts.size() != 2
        || !parts.stream()
            .allMatch(part ->
                part.matches("[-+]?(\\d{1,9}\\.?|\\d{0,9}\\.\\d{1,30})([eE][-+]?\\d{1,2})?"))) {
      throw value.error("give a longitude and a latitude, as in [-0.1, 51.5]");
    }
    return parts.stream().map(Double::valueOf).toList();
  }

  private static List<LinkAddress> linkAddresses(int link, int end) {
    return List.of(
        LinkAddress.parse("172." + (16 + link / 256) + "." + link % 256 + "." + end + "/24"),
        LinkAddress.parse(
            "fd01:" + Integer.toHexString(link) + "::" + Integer.toHexString(end) + "/64"));
  }

  private static void copy(Value mapping, List<String> names, Map<String, Object> into)
      throws FileException {
    for (Map.Entry<String, Value> entry : mapping.entries().entrySet()) {
      if (names.contains(entry.getKey())) {
        into.put(entry.getKey(), entry.getValue().plain());
      }
    }
  }
}
