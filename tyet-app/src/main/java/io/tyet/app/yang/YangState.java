package io.tyet.app.yang;

import io.tyet.app.control.Rows;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Route;
import io.tyet.files.yaml.Names;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** One instance or ITID as a control-plane protocol of {@code ietf-routing}. */
public final class YangState {
  private static final int MOST_SECONDS = 0xFFFF;

  private final String name;
  private final RouterConfig config;
  private final boolean overloaded;
  private final List<InterfaceStatus> interfaces;
  private final List<NeighborStatus> neighbors;
  private final List<Route> routes;
  private final Map<SystemId, String> hostnames;
  private final Map<String, Map<Counter, Long>> events;
  private final Map<Level, AtLevel> levels = new EnumMap<>(Level.class);

  private record AtLevel(
      List<LspStatus> lsps,
      Map<Counter, Long> counters,
      Map<String, Map<Counter, Long>> byInterface) {}

  private YangState(String name, RouterState state) {
    this.name = name;
    config = state.config();
    overloaded = state.overload().isOverloaded();
    interfaces = state.interfaces();
    neighbors = state.neighbors();
    routes = state.routes();
    hostnames = state.hostnames();
    events = state.interfaceCounters();
    config
        .levels()
        .list()
        .forEach(level ->
            levels.put(
                level,
                new AtLevel(
                    state.database(level), state.counters(level), state.interfaceCounters(level))));
  }

  /**
   * Takes snapshots of every instance at once, and makes the document of them when it is asked for.
   */
  public static Supplier<Map<String, Object>> snapshot(RouterState whole) {
    List<YangState> all =
        whole.databases().entrySet().stream()
            .map(each -> new YangState(each.getKey(), each.getValue()))
            .toList();
    return () -> {
      Map<String, Node> links = new TreeMap<>();
      all.forEach(
          each -> each.interfaces.forEach(status -> links.put(status.name(), link(status))));
      return new Node()
          .put("ietf-interfaces:interfaces", "interface", links.values())
          .put(
              "ietf-routing:routing",
              new Node()
                  .put(
                      "control-plane-protocols",
                      "control-plane-protocol",
                      all.stream().map(YangState::protocol).toList()))
          .members();
    };
  }

  private static Node link(InterfaceStatus status) {
    Link link = status.link();
    return new Node()
        .put("name", status.name())
        .put("oper-status", link == null ? "not-present" : link.up() ? "up" : "down")
        .put("phys-address", link == null ? null : link.mac());
  }

  private Node protocol() {
    long hidden =
        levels.values().stream()
            .flatMap(at -> at.lsps.stream())
            .filter(each -> !YangLsp.canName(each.lsp().id()))
            .count();
    Node isis =
        new Node()
            .put("enabled", true)
            .put("level-type", config.levels())
            .put("system-id", config.system())
            .put("area-address", config.areas())
            .put("lsp-mtu", config.lspMtu())
            .put("lsp-lifetime", config.lspLifetime().toSeconds())
            .put(
                "metric-type",
                "value",
                switch (config.metricStyle()) {
                  case NARROW -> "old-only";
                  case WIDE -> "wide-only";
                  case BOTH -> "both";
                })
            .put("overload", "status", overloaded)
            .put(
                "hostnames",
                "hostname",
                new TreeMap<>(hostnames)
                    .entrySet().stream()
                        .map(each ->
                            new Node()
                                .put("system-id", each.getKey())
                                .put("hostname", each.getValue()))
                        .toList())
            .put(
                "database",
                "levels",
                byLevel((node, at) ->
                    node.put(
                        "lsp",
                        new Rows(
                            at.lsps.stream()
                                .filter(each -> YangLsp.canName(each.lsp().id()))
                                .toList(),
                            each -> YangLsp.of(each).members()))))
            .put("local-rib", "route", localRib())
            .put(
                "system-counters",
                "level",
                byLevel((node, at) ->
                    node.count(
                            "authentication-fails", at.counters.get(Counter.DROPPED_AUTHENTICATION))
                        .count("spf-runs", at.counters.get(Counter.SPF_RUNS))))
            .put("interfaces", "interface", interfaces.stream().map(this::circuit).toList());
    return new Node()
        .put("type", "ietf-isis:isis")
        .put("name", name)
        .put(
            "description",
            hidden == 0
                ? null
                : hidden
                    + " LSPs are left out, because the model's lsp-id has no form for a pseudonode or fragment number past 99")
        .put("ietf-isis:isis", isis);
  }

  private List<Node> byLevel(BiFunction<Node, AtLevel, Node> fill) {
    return levels.entrySet().stream()
        .map(each -> fill.apply(new Node().put("level", each.getKey()), each.getValue()))
        .toList();
  }

  /** The model has one route for a prefix, and one next hop for an address, so the first counts. */
  private Rows localRib() {
    Map<IpPrefix, Route> rib = new TreeMap<>();
    routes.stream()
        .filter(route -> route.kind() == MetricKind.DEFAULT)
        .sorted(Comparator.comparing(Route::topology))
        .forEach(route -> rib.putIfAbsent(route.prefix(), route));
    return new Rows(List.copyOf(rib.values()), route -> route(route).members());
  }

  private static Node route(Route route) {
    Map<IpAddress, Node> hops = new LinkedHashMap<>();
    route
        .nextHops()
        .list()
        .forEach(hop ->
            hops.putIfAbsent(
                hop.gateway(),
                new Node()
                    .put("next-hop", hop.gateway())
                    .put("outgoing-interface", hop.interfaceName())));
    Level level =
        switch (route.type()) {
          case LEVEL_2, LEVEL_2_EXTERNAL_METRIC -> Level.L2;
          case SUMMARY -> null;
          default -> Level.L1;
        };
    return new Node()
        .put("prefix", route.prefix())
        .put("next-hops", "next-hop", hops.values())
        .put("metric", Math.min(route.metric(), 0xFFFFFFFFL))
        .put("level", level)
        .put(
            "route-tag",
            route.tags().stream().filter(tag -> tag >>> 32 == 0).findFirst().orElse(null));
  }

  private Node circuit(InterfaceStatus status) {
    InterfaceConfig settings = status.settings();
    List<NeighborStatus> here =
        neighbors.stream().filter(each -> each.interfaceName().equals(status.name())).toList();
    Map<Counter, Long> counts = events.getOrDefault(status.name(), Map.of());
    return new Node()
        .put("name", status.name())
        .put("enabled", true)
        .put("level-type", status.levels())
        .put("passive", settings.passive() || status.state() == InterfaceStatus.State.PASSIVE)
        .put("csnp-interval", settings.csnpInterval().toSeconds())
        .put("hello-padding", "enabled", settings.helloPadding() != HelloPadding.NEVER)
        .put("interface-type", Names.of(settings.type()))
        .put("hello-interval", "value", Math.ceilDiv(settings.helloInterval().toMillis(), 1000))
        .put("hello-multiplier", "value", settings.helloMultiplier())
        .put(
            "priority",
            "value",
            settings.type() == CircuitType.BROADCAST ? settings.priority() : null)
        .put("metric", "value", settings.metric())
        .put("adjacencies", "adjacency", here.stream().map(YangState::adjacency).toList())
        .put(
            "event-counters",
            new Node()
                .count("adjacency-changes", counts.get(Counter.ADJACENCY_CHANGES))
                .count("adjacency-number", here.stream().filter(NeighborStatus::up).count())
                .count("adjacency-rejects", counts.get(Counter.HELLOS_REFUSED))
                .count(
                    "max-area-addresses-mismatch", counts.get(Counter.DROPPED_MAX_AREA_ADDRESSES))
                .count("authentication-fails", counts.get(Counter.DROPPED_AUTHENTICATION))
                .count("lan-dis-changes", counts.get(Counter.DIS_CHANGES)))
        .put(
            "packet-counters",
            "level",
            byLevel(
                (node, at) -> packets(node, at.byInterface.getOrDefault(status.name(), Map.of()))));
  }

  private static Node packets(Node level, Map<Counter, Long> counts) {
    BiFunction<Counter, Counter, Node> both =
        (in, out) -> new Node().count("in", counts.get(in)).count("out", counts.get(out));
    return level
        .put("iih", both.apply(Counter.HELLOS_RECEIVED, Counter.HELLOS_SENT))
        .put("lsp", both.apply(Counter.LSPS_RECEIVED, Counter.LSPS_SENT))
        .put("psnp", both.apply(Counter.PSNPS_RECEIVED, Counter.PSNPS_SENT))
        .put("csnp", both.apply(Counter.CSNPS_RECEIVED, Counter.CSNPS_SENT));
  }

  private static Node adjacency(NeighborStatus neighbor) {
    // The model writes a MAC address in groups of four digits, like a system ID.
    return new Node()
        .put("neighbor-sysid", neighbor.system())
        .put("neighbor-snpa", new SystemId(neighbor.mac().value()))
        .put("usage", neighbor.levels())
        .put(
            "hold-timer",
            Math.clamp(Math.ceilDiv(neighbor.holdRemaining().toMillis(), 1000), 1, MOST_SECONDS))
        .put("neighbor-priority", neighbor.priority())
        .put("state", neighbor.up() ? "up" : "init");
  }
}
