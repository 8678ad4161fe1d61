package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standbys in the kernel. */
class FastRerouteIT extends RealNetwork {
  private static final String TRIANGLE =
      "{nodes: {a: {level: 2, fast-reroute: lfa MORE}, b: {level: 2}, c: {level: 2}}, links: [{between: [a, b], hello-multiplier: 100, bfd: {interval: 200ms}}, {between: [a, c], hello-multiplier: 100}, {between: [c, b]}]}";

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
  }

  /** The links by which the kernel would send to 400 addresses behind b. */
  Set<String> ways() throws IOException {
    return Pattern.compile("dev (\\w+)")
        .matcher(
            lookUp(
                "a",
                "for i in $(seq 200); do echo route get 198.51.100.$i; echo route get 2001:db8::$i; done | ip -batch -"))
        .results()
        .map(each -> each.group(1))
        .collect(Collectors.toSet());
  }

  @Test
  void theKernelSwitchesWhileTheDaemonIsStoppedAndTheStandbyCarriesNothingBefore()
      throws Exception {
    startTriangle("");
    await(
        "the standbys in the kernel",
        () ->
            sh("a", "ip route show 198.51.100.0/24; ip -6 route show 2001:db8::/64")
                    .split("eth2", -1)
                    .length
                == 3);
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
