package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import io.tyet.engine.model.RouteExplanation.Outcome;
import io.tyet.files.topology.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** BGP-LS toward GoBGP, and as tshark reads it. */
class BgpLsIT extends RealNetwork {
  private static final String PEER =
      "bgp-ls: {as: 64500, router-id: 192.0.2.1, peers: [{address: 127.0.0.1, as: 64500}]}";

  Process gobgpd(String node, long as, String neighbor, String transport) throws IOException {
    Cli.requireCommand("gobgpd");
    Path file =
        Files.writeString(
            lab.workspace().directory().resolve("gobgpd.toml"),
            """
            [global.config]
            as = %d
            router-id = "192.0.2.9"
            port = 179
            [[neighbors]]
            [neighbors.config]
            %s
            [neighbors.transport.config]
            %s
            [neighbors.timers.config]
            connect-retry = 1
            [[neighbors.afi-safis]]
            [neighbors.afi-safis.config]
            afi-safi-name = "ls"
            """
                .formatted(as, neighbor, transport));
    return lab.workspace()
        .start(
            lab.router(node).namespace(),
            lab.workspace().directory().resolve("gobgpd.log"),
            List.of("gobgpd", "-f", file.toString()));
  }

  Process gobgpd() throws IOException {
    return gobgpd(
        "a", 64500, "neighbor-address = '127.0.0.1'\npeer-as = 64500", "passive-mode = true");
  }

  /** Each NLRI as its routers' numbers, with L for a pseudonode, and its prefix. */
  List<String> held(String node) throws IOException {
    Outcome outcome = attempt(node, "gobgp global rib -a ls -j");
    return outcome.status() != 0
        ? List.of()
        : json(outcome.output()).propertyNames().stream()
            .map(nlri ->
                Pattern.compile("0000\\.0000\\.000(\\d)(-..)?|\\[(.*)]")
                    .matcher(nlri)
                    .results()
                    .map(each ->
                        each.group(3) != null
                            ? each.group(3)
                            : each.group(2) != null ? "L" : each.group(1))
                    .collect(Collectors.joining(" ")))
            .sorted()
            .toList();
  }

  /** What the topology file says of some routers and wires. */
  void awaitExactly(String node, Set<String> routers, Predicate<Plan.Wire> up) throws IOException {
    List<String> expected = new ArrayList<>();
    Function<String, String> number =
        name -> Long.toString(lab.plan().node(name).config().system().value());
    for (String router : routers) {
      expected.add(number.apply(router));
      lab.plan()
          .node(router)
          .loopbacks()
          .forEach(each -> expected.add(number.apply(router) + " " + each.subnet()));
    }
    for (Plan.Wire wire : lab.plan().wires().stream().filter(up).toList()) {
      expected.addAll(wire.lan() ? List.of("L") : List.of());
      for (Plan.End end :
          wire.ends().stream().filter(each -> routers.contains(each.node())).toList()) {
        String own = number.apply(end.node());
        end.addresses().forEach(each -> expected.add(own + " " + each.subnet()));
        expected.addAll(
            wire.lan()
                ? List.of(own + " L", "L " + own)
                : List.of(
                    own
                        + " "
                        + number.apply(wire.ends().get(1 - wire.ends().indexOf(end)).node())));
      }
    }
    Collections.sort(expected);
    // A second look could meet the LAN between two designated routers.
    if (!Waiting.until(PATIENCE, () -> held(node).equals(expected))) {
      assertThat(held(node)).as(log("a")).isEqualTo(expected);
    }
  }

  @Test
  void gobgpHoldsExactlyTheLabThroughAFailureAndRestartsOfEitherSide() throws IOException {
    start(
        """
        nodes: {a: {level: 2, %s}, b: {kind: frr, level: 2}, c: {kind: frr, level: 2}, d: {level: 2}, e: {level: 2}}
        links: [between: [a, b], {lan: [b, c, d], hello-interval: 1s}, between: [a, c], between: [d, e]]
        """
            .formatted(PEER));
    await(
        "the absent peer is reported",
        () -> text("a", "problems").contains("the BGP-LS peer 127.0.0.1 is down"));
    Process controller = gobgpd();
    awaitExactly("a", Set.of("a", "b", "c", "d", "e"), _ -> true);
    await(
        "our count equals the peer's",
        () -> show("a", "bgp-ls").at("/peers/0/routes").asInt() == held("a").size());
    assertThat(text("a", "problems")).doesNotContain("BGP-LS");

    sh("e", "ip link set eth1 down");
    awaitExactly("a", Set.of("a", "b", "c", "d"), wire -> wire.end("e").isEmpty());

    controller.destroyForcibly().onExit().join();
    sh("e", "ip link set eth1 up; ip address replace fd01:4::2/64 dev eth1");
    gobgpd();
    awaitExactly("a", Set.of("a", "b", "c", "d", "e"), _ -> true);

    lab.router("a").kill();
    await("the routes go with the session", () -> held("a").isEmpty());
    sh("e", "ip link set eth1 down");
    lab.router("a").start();
    awaitExactly("a", Set.of("a", "b", "c", "d"), wire -> wire.end("e").isEmpty());
  }

  @Test
  void aPassiveExternalPeerOverIpv6NeedsItsPasswordAndAStrangerGetsNothing() throws IOException {
    start(
        """
        nodes:
          a: {level: 2, bgp-ls: {as: 4200000000, router-id: 192.0.2.1, listen: "::", port: 1179, peers: [{address: "fd01:1::2", as: 4200000001, passive: true, password: wrong}]}}
          b: {level: 2}
        links: [between: [a, b]]
        """);
    awaitRoute("a", "10.0.0.2", "eth1");
    assertThat(sh("b", "bash -c 'head -c 19 < /dev/tcp/172.16.1.1/1179'")).isEmpty();
    gobgpd(
        "b",
        4_200_000_001L,
        "neighbor-address = 'fd01:1::1'\npeer-as = 4200000000\nauth-password = 'right'",
        "remote-port = 1179");
    await(
        "the kernel drops its segments",
        () -> sh("a", "nstat -asz TcpExtTCPMD5Failure").matches("(?s).*Failure +[1-9].*"));
    assertThat(show("a", "bgp-ls").at("/peers/0/state").asString()).isEqualTo("active");
    reload("a", "wrong", "right");
    awaitExactly("b", Set.of("a", "b"), _ -> true);
    assertThat(text("a", "config") + log("a")).doesNotContain("right", "wrong");
    reload("a", "fd01:1::2", "fd01:1::3");
    await("the peer is dropped", () -> held("b").isEmpty());
  }

  @Test
  void tsharkReadsTheAttributesOfASimulatedNetwork() throws IOException {
    build("{nodes: {a: {}, b: {}}, links: [between: [a, b]]}");
    Path file =
        Files.writeString(
            lab.workspace().directory().resolve("simulated.yaml"),
            """
            nodes:
              east:
                level: 2
                %s
                te: {router-id: 192.0.2.1}
                segment-routing:
                  mpls: {global-block: 17000-17999, prefixes: [{prefix: 10.0.0.1/32, index: 41}]}
                  algorithms: [{id: 128, metric: delay, priority: 99}]
              west: {level: 2, te: {router-id: 192.0.2.2}, overload: true}
            links:
              - {between: [east, west], metric: 33, ends: {east: {tag: 555, te: {te-metric: 77, max-bandwidth: 8Gbps, admin-groups: [2, 40], srlgs: [11, 12], delay: 250us}}}}
            """
                .formatted(PEER));
    Capture capture = new Capture("a", "lo");
    gobgpd();
    lab.workspace()
        .start(
            lab.router("a").namespace(),
            lab.router("a").log(),
            List.of(TYET, "sim", file.toString(), "--bgp-ls"));
    await("the network arrives", () -> held("a").size() == 12);
    Map<String, String> expected =
        new TreeMap<>(
            Map.of(
                "tlv.node_name_value",
                "east west",
                "tlv.metric_value",
                "0x000021",
                "tlv.te_default_metric_value",
                "0x0000004d",
                "tlv.shared_risk_link_group_value",
                "0x0000000b 0x0000000c",
                "igp_te_metric.delay_value",
                "250",
                "tlv.administrative_group_color_value",
                "4",
                "tlv.ipv4_router_id_value",
                "192.0.2.1 192.0.2.2",
                "tlv.route_tag_value",
                "0x0000022b",
                "bandwidth_value",
                "8000",
                "node_flag_bits.overload",
                "0 1"));
    expected.putAll(
        Map.of(
            "sr.tlv.capabilities.sid.label",
            "17000",
            "sr.tlv.capabilities.range_size",
            "1000",
            "sr.tlv.prefix.sid.index",
            "41",
            "sr.tlv.flex_algo.priority",
            "99",
            "sr.tlv.flex_algo.metric_type",
            "1",
            "sr.tlv.algorithm.value",
            "0 128",
            "tlv.application_specific_link_attributes.sabm.x",
            "1",
            "tlv.extended_administrative_group_value",
            "00000004 00000100",
            "nlri_ipv4_interface_address",
            "172.16.1.1 172.16.1.2"));
    await(
        "the capture has it all",
        () ->
            attempt("a", "grep -qa west " + lab.workspace().directory().resolve("a.pcapng"))
                    .status()
                == 0);
    List<String> lines =
        capture.read(
            "bgp.type == 2",
            expected.keySet().stream().map(field -> "bgp.ls." + field).toArray(String[]::new));
    Map<String, String> read = new TreeMap<>();
    for (String field : expected.keySet()) {
      int column = read.size();
      read.put(
          field,
          lines.stream()
              .flatMap(line -> Pattern.compile(",").splitAsStream(line.split("\t", -1)[column]))
              .filter(value -> !value.isEmpty())
              .distinct()
              .sorted()
              .collect(Collectors.joining(" ")));
    }
    assertThat(read).isEqualTo(expected);
    assertThat(
            capture.read(
                "bgp && (_ws.malformed || bgp.ls.error || bgp.ls.warn)",
                "frame.number",
                "_ws.col.Info",
                "_ws.expert.message"))
        .isEmpty();
  }
}
