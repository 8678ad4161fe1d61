package io.tyet.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What an operator asks of a running router. */
class OperatorIT extends RealNetwork {
  private String tyet(String node, String words) throws IOException {
    return sh(node, TYET + " " + words + " --socket " + lab.router(node).socket());
  }

  @Test
  void aDayOfCommands() throws Exception {
    start("{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], metric: 7}]}");
    awaitPings("a", "b");
    assertThat(tyet("a", "show nei b --detail")).contains("eth1");
    assertThat(tyet("a", "show status"))
        .containsIgnoringCase("uptime")
        .containsIgnoringCase("version");
    assertThat(tyet("a", "show routes --level 1")).doesNotContain("10.0.0.2");
    assertThat(tyet("a", "show spf-log")).contains("10.0.0.2/32");

    Files.writeString(lab.router("a").configFile(), tyet("a", "show config"));
    assertThat(tyet("a", "reload --dry-run")).contains("would change nothing");
    edit("a", "eth1", "eht1");
    assertThat(tyet("a", "reload --dry-run")).contains("+ interfaces.eht1.metric: 7");
    assertThat(upNeighbors("a")).isEqualTo(1);
    assertThat(tyet("a", "reload")).contains("- interfaces.eth1.metric: 7", "Warning", "'eth1'");
    assertThat(show("a", "neighbors").at("/lost/0/hostname").asString()).isEqualTo("b");
    reload("a", "eht1", "eth1");
    awaitPings("a", "b");

    assertThat(tyet("a", "drain eth1")).contains("b");
    tyet("a", "undrain eth1");
    await(
        "the drain in the log",
        () -> log("a").lines().filter(line -> line.contains("drain")).count() >= 2);
    assertThat(tyet("a", "clear neighbor b")).contains("1 adjacency");
    awaitPings("a", "b");
    assertThat(tyet("a", "show history")).contains("cleared");
    long before = count("a", "/counters/hellos-received");
    tyet("a", "clear counters");
    assertThat(count("a", "/counters/hellos-received")).isLessThan(before);

    Path watched = scratch("watched");
    background(
        "a", watched, "exec " + TYET + " watch --pdus eth1 --socket " + lab.router("a").socket());
    await(
        "a decoded hello",
        () -> Files.exists(watched) && Files.readString(watched).contains("49.0001"));
    tyet("a", "log-level debug");
    sh("b", "ip address add 192.0.2.9/32 dev lo");
    await("a route in the log", () -> log("a").contains("192.0.2.9/32"));
  }
}
