package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standbys in the kernel. */
class FastRerouteIT extends RealNetwork {
  private static final String TRIANGLE =
      "{nodes: {a: {level: 2, fast-reroute: lfa MORE}, b: {level: 2}, c: {level: 2}}, links: [{between: [a, b], hello-multiplier: 100, bfd: {interval: 200ms, multiplier: 10}}, {between: [a, c], hello-multiplier: 100}, {between: [c, b]}]}";

  void startTriangle(String more) throws IOException {
    build(TRIANGLE.replace("MORE", more));
    sh("b", "ip address add 198.51.100.1/24 dev lo; ip address add 2001:db8::1/64 dev lo");
    lab.start();
    await(
        "every standby",
        () ->
            text("a", "fast-reroute")
                .matches(
                    "(?s)(\\d+) of \\1 routes are protected.*198.51.100.0/24.*2001:db8::/64.*"));
    // BFD holds eth1 back, so the kernel may still have the earlier routes, by eth2 alone.
    List<String> links = more.contains("beside-zebra") ? List.of("eth1") : List.of("eth1", "eth2");
    for (String query :
        List.of("ip route show 198.51.100.0/24", "ip -6 route show 2001:db8::/64")) {
      await(query + " gives " + links, () -> linksIn(sh("a", query)).equals(links));
    }
  }

  static List<String> linksIn(String routes) {
    return Pattern.compile("dev (\\w+)")
        .matcher(routes)
        .results()
        .map(each -> each.group(1))
        .toList();
  }

  /** The links by which the kernel would send to 400 addresses behind b. */
  Set<String> ways() throws IOException {
    return Set.copyOf(
        linksIn(
            lookUp(
                "a",
                "for i in $(seq 200); do echo route get 198.51.100.$i; echo route get 2001:db8::$i; done | ip -batch -")));
  }

  @Test
  void theKernelSwitchesWhileTheDaemonIsStoppedAndTheStandbyCarriesNothingBefore()
      throws Exception {
    startTriangle("");
    assertThat(ways()).containsExactly("eth1");
    Path notices = monitor("a");
    signal("a", "STOP");
    sh("b", "ip link set eth1 down");
    await("the switch", () -> ways().equals(Set.of("eth2")));
    signal("a", "CONT");
    sh("b", "ip link set eth1 up");
    await("the way back", () -> ways().equals(Set.of("eth1")));
    assertThat(text("a", "problems")).contains("No problems");
    assertThat(notices)
        .content()
        .doesNotContain("Deleted 198.51.100.0/24", "Deleted 2001:db8::/64");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", kernel: {beside-zebra: true}"})
  void whenBfdFailsTheDaemonSwitchesBeforeAnyCalculation(String more) throws Exception {
    startTriangle(more);
    // A calculation that is already due would keep its short delay through the reload.
    await("in step", () -> log("a").contains("in step"));
    reload(
        "a",
        "\"fast-reroute\"",
        "\"spf-delay\":{\"initial\":\"30s\",\"short\":\"30s\",\"long\":\"30s\"},\"fast-reroute\"");
    awaitHellos("a", 2);
    assertThat(ways()).containsExactly("eth1");
    long calculations = count("a", "/counters/route-calculations");
    lab.setSilent(lab.plan().end("a", "b").orElseThrow(), true);
    await("the switch", () -> ways().equals(Set.of("eth2")));
    assertThat(count("a", "/counters/route-calculations")).isEqualTo(calculations);
  }

  @Test
  void turningItOffLeavesNoStandbyAndLosesNoRoute() throws Exception {
    startTriangle("");
    Path notices = monitor("a");
    reload("a", "\"lfa\"", "\"none\"");
    await("ordinary groups", () -> !sh("a", "ip nexthop").contains("resilient"));
    awaitRoute("a", "198.51.100.0/24", "eth1");
    assertThat(Files.readAllLines(notices))
        .noneMatch(line -> line.startsWith("Deleted") && line.contains("proto isis metric"));
  }
}
