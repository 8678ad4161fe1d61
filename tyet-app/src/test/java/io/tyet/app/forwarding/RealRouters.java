package io.tyet.app.forwarding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.control.Request;
import io.tyet.app.lab.Lab;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteKey;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A drawn network in network namespaces, seen through each kernel's own tables. */
final class RealRouters implements Routers, AutoCloseable {
  private final DrawnNetwork drawn;
  private final Lab lab;
  private final Map<Site, Map<RouteKey, List<Hop>>> tables = new HashMap<>();
  private final Map<Site, JsonNode> links = new HashMap<>();
  private final Map<List<Object>, List<Problem>> problems = new HashMap<>();

  RealRouters(DrawnNetwork drawn) throws IOException {
    this.drawn = drawn;
    Map<String, Plan.Node> nodes = new LinkedHashMap<>();
    drawn.sites.forEach(site ->
        nodes.put(
            site.name,
            new Plan.Node(
                site.name,
                site.frr ? Plan.Kind.FRR : Plan.Kind.TYET,
                site.loopbacks,
                List.of(),
                site.settings,
                site.config,
                List.of())));
    lab =
        new Lab(
            new Plan(
                List.of(),
                nodes,
                drawn.wires.stream()
                    .map(wire ->
                        new Plan.Wire(
                            wire.lan,
                            wire.mtu,
                            null,
                            wire.ends.stream()
                                .map(end -> new Plan.End(end.site.name, end.name, end.addresses))
                                .toList()))
                    .toList(),
                List.of(),
                List.of()));
  }

  void start() throws IOException {
    for (Site site : drawn.sites) {
      StringBuilder script =
          new StringBuilder(
              "ip link add outside up type veth peer beyond; ip link set beyond up; ");
      site.statics.forEach(prefix ->
          script.append(
              "ip route add %s dev outside proto static metric %d; "
                  .formatted(prefix, site.floating.contains(prefix) ? 2000 : 10)));
      site.ends.stream()
          .filter(end -> !end.hasIpv6)
          .forEach(end ->
              script.append(
                  "echo 1 >/proc/sys/net/ipv6/conf/%s/disable_ipv6; ".formatted(end.name)));
      sh(site, script.toString());
    }
    lab.start();
  }

  /** Asks for the drawn drains, which a router takes only for interfaces that it runs on. */
  void drain() throws IOException {
    for (Site site : drawn.sites) {
      for (var each : List.copyOf(site.drains.entrySet())) {
        if (site.config.settingsFor(each.getKey()).orElseThrow().passive()) {
          site.drains.remove(each.getKey());
        } else {
          lab.router(site.name)
              .ask(
                  new Request(
                      "drain",
                      each.getValue().unreachable()
                          ? Map.of("interface", each.getKey(), "unreachable", "")
                          : Map.of("interface", each.getKey())));
        }
      }
    }
  }

  void cut(Site.Wire wire) throws IOException {
    wire.up = false;
    for (Site.End end : wire.ends) {
      sh(end.site, "ip link set " + end.name + " down");
    }
  }

  /** Reads every router's tables and problems, and tells whether any differ from the last time. */
  boolean look() throws IOException {
    List<Object> before = List.of(Map.copyOf(tables), Map.copyOf(problems));
    for (Site site : drawn.sites) {
      List<String> answers =
          sh(
                  site,
                  "ip -j address; ip -N -j -4 route show table all; ip -N -j -6 route show table all")
              .lines()
              .toList();
      links.put(site, json(answers.getFirst()));
      Map<RouteKey, List<Hop>> table = new HashMap<>();
      for (Family family : Family.values()) {
        json(answers.get(1 + family.ordinal()))
            .valueStream()
            .filter(
                route -> Set.of("187", "200", "201").contains(route.path("protocol").asString("")))
            .forEach(route -> table.put(key(family, route), hops(route)));
      }
      tables.put(site, table);
      for (int iid :
          site.frr
              ? List.<Integer>of()
              : site.config.instances().isEmpty() ? List.of(0) : List.of(0, 9)) {
        problems.put(
            List.of(site, iid),
            ask(
                    site,
                    "show",
                    Map.of("view", "problems", "instance", Integer.toString(iid), "json", ""))
                .get("problems")
                .valueStream()
                .map(each ->
                    new Problem(
                        Problem.Kind.valueOf(
                            each.get("kind").asString().toUpperCase(Locale.ROOT).replace('-', '_')),
                        each.path("interface").asString(null),
                        each.get("message").asString()))
                .toList());
      }
    }
    return !before.equals(List.of(tables, problems));
  }

  /** The kinds of finding that the doctor has on any Tyet router. */
  Set<String> findings() throws IOException {
    Set<String> kinds = new TreeSet<>();
    for (Site site : drawn.sites) {
      if (!site.frr) {
        ask(site, "doctor", Map.of("json", ""))
            .get("findings")
            .forEach(each -> kinds.add(each.get("kind").asString()));
      }
    }
    return kinds;
  }

  /** Every router's routes toward an address, for the report of a failure. */
  String routesTo(IpAddress address) {
    return drawn.sites.stream()
        .flatMap(site ->
            tables.get(site).entrySet().stream()
                .filter(route -> route.getKey().prefix().contains(address))
                .map(route ->
                    "%n%s has %s in %d by %s"
                        .formatted(
                            site,
                            route.getKey().prefix(),
                            route.getKey().table(),
                            route.getValue().stream()
                                .map(hop -> hop.interfaceName() + " " + hop.gateway())
                                .toList())))
        .collect(Collectors.joining());
  }

  /** What each FRR router has calculated, and from which LSPs. */
  String frrsViews() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Site site : drawn.sites) {
      if (site.frr) {
        text.append("\n")
            .append(site)
            .append(" sees ")
            .append(
                sh(
                    site,
                    "vtysh --vty_socket "
                        + lab.router(site.name).directory()
                        + " -c 'show isis topology' -c 'show isis database detail'"));
      }
    }
    return text.toString();
  }

  @Override
  public List<Hop> route(Site site, RouteKey key) {
    return tables.get(site).get(key);
  }

  @Override
  public boolean answers(Site.End end, IpAddress address) {
    return links
        .get(end.site)
        .valueStream()
        .filter(link ->
            address.family() == Family.IPV4 || link.get("ifname").asString().equals(end.name))
        .flatMap(link -> link.get("addr_info").valueStream())
        .anyMatch(each -> IpAddress.parse(each.get("local").asString()).equals(address));
  }

  @Override
  public List<Problem> problems(Site site, int iid) {
    return problems.getOrDefault(List.of(site, iid), List.of());
  }

  @Override
  public void close() throws IOException {
    lab.close();
  }

  private static RouteKey key(Family family, JsonNode route) {
    String to = route.get("dst").asString();
    return new RouteKey(
        route.path("table").asLong(RouterConfig.MAIN_TABLE),
        to.equals("default")
            ? IpPrefix.defaultRoute(family)
            : to.contains("/") ? IpPrefix.parse(to) : IpPrefix.host(IpAddress.parse(to)),
        Integer.decode(route.path("tos").asString("0")));
  }

  private static List<Hop> hops(JsonNode route) {
    return (route.has("nexthops") ? route.get("nexthops").valueStream() : Stream.of(route))
        .filter(hop ->
            (hop.has("gateway") || hop.has("via"))
                && !hop.path("flags").toString().contains("dead"))
        // A standby has the weight 1 beside heavier members, which gives it none of the buckets.
        .filter(hop ->
            hop.path("weight").asInt(1) > 1
                || route
                    .path("nexthops")
                    .valueStream()
                    .allMatch(other -> other.path("weight").asInt(1) == 1))
        .map(hop ->
            new Hop(
                hop.get("dev").asString(),
                IpAddress.parse(
                    (hop.has("via") ? hop.at("/via/host") : hop.get("gateway")).asString())))
        .toList();
  }

  private JsonNode ask(Site site, String command, Map<String, String> options) throws IOException {
    return json(lab.router(site.name).ask(new Request(command, options)));
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  private String sh(Site site, String script) throws IOException {
    Process process =
        lab.router(site.name)
            .namespace()
            .inside(new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true)::start);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s: %s", script, output).isZero();
    return output;
  }
}
