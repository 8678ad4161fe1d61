package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.wire.Family;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrrIT extends RealNetwork {
  /** The live LSPs in FRR's table, as "level name sequence checksum". */
  Set<String> frrDatabase(String node) throws IOException {
    Set<String> lsps = new TreeSet<>();
    Matcher row =
        Pattern.compile("Level-(\\d) link|(\\S+-\\p{XDigit}{2})[ *]+\\d+ +0x(\\w+) +0x(\\w+) +\\d")
            .matcher(vtysh(node, "show isis database"));
    for (String level = ""; row.find(); level = row.group(1) != null ? row.group(1) : level) {
      if (row.group(2) != null) {
        lsps.add(
            level
                + " "
                + row.group(2)
                + " "
                + Long.parseLong(row.group(3), 16)
                + " "
                + Long.parseLong(row.group(4), 16));
      }
    }
    return lsps;
  }

  Set<String> tyetDatabase(String node) throws IOException {
    return show(node, "database")
        .get("lsps")
        .valueStream()
        .filter(lsp -> lsp.get("lifetime").asInt() > 0)
        .map(lsp ->
            lsp.get("level")
                + " "
                + lsp.get("hostname").asString("")
                + lsp.get("lsp-id").asString().substring(14)
                + " "
                + lsp.get("sequence")
                + " "
                + lsp.get("checksum"))
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource({"1, 49.0001", "2, 49.0002", "1-2, 49.0001"})
  void trafficCrossesFrrOverCablesAndLansBeforeAndAfterAFailure(String level, String frrArea)
      throws Exception {
    build(
        """
        nodes:
          a: {level: LEVEL}
          f: {level: LEVEL, kind: frr, area: AREA}
          b: {level: LEVEL}
        links:
          - {between: [a, f], hello-interval: 1s}
          - {between: [f, b], hello-interval: 1s}
          - {lan: [a, f], metric: 20, hello-interval: 1s, ends: {a: {priority: 100}}}
          - {lan: [f, b], metric: 20, hello-interval: 1s, ends: {f: {priority: 100}}}
        """
            .replace("LEVEL", level)
            .replace("AREA", frrArea));
    Capture capture = new Capture("f", "eth1", "eth3", "eth4");
    lab.start();
    awaitPings("a", "b");
    awaitRoute("a", "10.0.0.3", "eth1");
    int levels = level.equals("1-2") ? 2 : 1;
    await(
        "equal databases, with each LAN's pseudonode from its DIS",
        () -> {
          Set<String> frr = frrDatabase("f");
          List<String> pseudonodes =
              frr.stream()
                  .filter(lsp -> !lsp.contains(".00-"))
                  .map(lsp -> lsp.substring(2, 3))
                  .toList();
          return frr.equals(tyetDatabase("a"))
              && frr.equals(tyetDatabase("b"))
              && frr.size() == 5 * levels
              && Collections.frequency(pseudonodes, "a") == levels
              && Collections.frequency(pseudonodes, "f") == levels;
        });
    await(
        "every adjacency at FRR",
        () ->
            vtysh("f", "show isis neighbor").lines().filter(line -> line.contains(" Up ")).count()
                == 2 + 2 * levels);

    sh("f", "ip link set eth1 down; ip link set eth2 down");
    awaitRoute("a", "10.0.0.3", "eth2");
    awaitRoute("b", "fd00::1", "eth2");
    awaitPings("a", "b");
    capture.assertWellFormed();
    assertThat(capture.read("isis.lsp.hostname == \"a\"", "frame.number")).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "narrow, narrow, narrow",
    "both, narrow, narrow",
    "narrow, both, both",
    "both, both, wide",
    "both, wide, wide"
  })
  void metricStylesInteroperate(String left, String frr, String right) throws Exception {
    build(
        """
        nodes:
          a: {level: 2, metric-style: %s, inter-domain-info: {as: 64500}}
          f: {level: 2, metric-style: %s, kind: frr}
          b: {level: 2, metric-style: %s}
        links: [{between: [a, f], metric: 7}, {lan: [f, b], metric: 9, hello-interval: 1s}]
        """
            .formatted(left, frr, right));
    Capture capture = new Capture("f", "eth1", "eth2");
    lab.start();
    await("an IPv4 ping", () -> pings("a", "b", Family.IPV4));
    // With narrow metrics FRR advertises IPv6 prefixes, and calculates no routes to any.
    await(
        "IPv6",
        () ->
            frr.equals("narrow")
                ? routes("a").containsKey("fd00::2")
                : pings("a", "b", Family.IPV6));
    await(
        "the sum of the metrics",
        () -> text("a", "routes").matches("(?s).*10.0.0.3/32 +level-2 +26 .*"));
    LiveCapture.awaitValues(this, "f", "esis", "esis.type", "4");
    capture.assertWellFormed();
    assertThat(capture.read("esis.type == 4", "esis.chksum.status")).containsOnly("1");
  }

  @Test
  void jumboFramesWorkWithFrrAndItsAddressIsOnLinkFromAnUnnumberedEnd() throws Exception {
    start(
        """
        nodes: {a: {level: 2}, f: {level: 2, kind: frr}}
        links: [{between: [a, f], mtu: 9000}]
        """);
    awaitPings("a", "f");
    sh("a", "ip -4 address flush dev eth1");
    await("an on-link route", () -> sh("a", "ip route show 10.0.0.2").contains("onlink"));
    assertThat(upNeighbors("a")).isEqualTo(1);
  }
}
