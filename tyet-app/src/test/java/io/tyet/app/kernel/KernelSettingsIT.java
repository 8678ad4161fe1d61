package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.control.Request;
import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The settings under {@code kernel}. */
class KernelSettingsIT extends RealNetwork {
  private static final String PAIR =
      "{nodes: {a: {level: 2, kernel: {metric: 1150}}, b: {level: 2}}, links: [between: [a, b], between: [a, b]]}";

  /** Each of a's routes to b's loopbacks, as "protocol metric source form next-hops". */
  List<String> toB() throws IOException {
    List<String> found = new ArrayList<>();
    for (String query : List.of("-4 route show 10.0.0.2", "-6 route show fd00::2")) {
      for (JsonNode route : json(sh("a", "ip -N -j " + query))) {
        found.add(
            String.join(
                " ",
                route.get("protocol").asString(),
                route.get("metric").asString(),
                route.path("prefsrc").asString("-").replaceAll(".*[.:]", "source"),
                route.has("nhid") ? "shared" : "plain",
                Integer.toString(Math.max(1, route.path("nexthops").size()))));
      }
    }
    return found;
  }

  void awaitForm(String form) throws IOException {
    await("routes like '" + form + "'", () -> toB().equals(List.of(form, form)));
    await(
        "no other nexthop objects",
        () -> {
          List<String> objects = sh("a", "ip -N nexthop").lines().toList();
          return form.contains("plain")
              ? objects.isEmpty()
              : objects.size() == 6
                  && objects.stream()
                      .allMatch(each -> each.contains("proto " + form.substring(0, 3)));
        });
  }

  void set(String kernel) throws IOException {
    Path file = lab.router("a").configFile();
    Files.writeString(
        file,
        Files.readString(file).replaceFirst("\"kernel\": ?\\{[^}]*}", "\"kernel\": " + kernel));
  }

  void reloadWith(String kernel) throws IOException {
    set(kernel);
    lab.router("a").ask(new Request("reload", Map.of()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangeLeavesNoRouteBehindAndThePrefixNeverWithoutOne(boolean acrossACrash)
      throws Exception {
    start(PAIR);
    awaitForm("187 1150 - shared 2");
    awaitPings("a", "b");
    String unroutable = "nstat -asz IpOutNoRoutes | grep IpOut";
    String before = sh("a", unroutable);
    Path pings = scratch("pings");
    Process pinger = background("a", pings, "exec ping -q -i 0.002 -I 10.0.0.1 10.0.0.2");
    for (List<String> step :
        List.of(
            List.of("{metric: 20}", "187 20 - shared 2"),
            List.of("{metric: 20, protocol: 201}", "201 20 - shared 2"),
            List.of(
                "{metric: 4000000000, beside-zebra: true, source: auto}",
                "200 4000000000 source1 plain 2"),
            List.of("{metric: 4000000000, protocol: 200}", "200 4000000000 - shared 2"),
            List.of("{}", "187 1150 - shared 2"))) {
      if (acrossACrash) {
        lab.router("a").kill();
        set(step.getFirst());
        lab.router("a").start();
      } else {
        reloadWith(step.getFirst());
      }
      awaitForm(step.getLast());
    }
    sh("a", "kill -INT " + pinger.pid());
    pinger.waitFor();
    assertThat(pings).content().contains("packets transmitted");
    assertThat(sh("a", unroutable)).isEqualTo(before);
    reloadWith("{beside-zebra: true, metric: 7}");
    Process daemon = lab.router("a").processes().getFirst();
    daemon.destroy();
    assertThat(daemon.waitFor()).isZero();
    assertThat(toB()).isEmpty();
    assertThat(sh("a", "ip nexthop")).isEmpty();
  }

  @Test
  void theRoutersOwnPacketsLeaveWithItsLoopbackAndRoutesOutliveTheirSource() throws Exception {
    build(
        "{nodes: {a: {level: 2, kernel: {source: auto}}, b: {level: 2}}, links: [{between: [a, b], unnumbered: true}]}");
    sh(
        "a",
        "ip link add management up type veth peer other; ip link set other up; ip address add 198.51.100.7/24 dev management; ip address add 2001:db8::7/64 dev management nodad");
    lab.start();
    for (String target : List.of("10.0.0.2", "fd00::2")) {
      await(
          "an answer from " + target, () -> attempt("a", "ping -c1 -W0.2 " + target).status() == 0);
    }
    assertThat(toB()).containsOnly("187 1150 source1 shared 1");
    reloadWith("{source: [192.0.2.9, '2001:db8:9::9']}");
    await(
        "routes with no source", () -> toB().equals(Collections.nCopies(2, "187 1150 - shared 1")));
    assertThat(text("a", "problems")).contains("'kernel.source' address 192.0.2.9");
    String change =
        "ip address VERB 192.0.2.9/32 dev lo; ip address VERB 2001:db8:9::9/128 dev lo; ";
    for (String script :
        List.of(
            change.replace("VERB", "add"),
            change.replace("VERB", "del") + change.replace("VERB", "add"))) {
      sh("a", script);
      await(
          "routes with the source",
          () -> toB().equals(Collections.nCopies(2, "187 1150 source9 shared 1")));
    }
    sh("a", change.replace("VERB", "del"));
    await(
        "routes with no source", () -> toB().equals(Collections.nCopies(2, "187 1150 - shared 1")));
  }

  @Test
  void plainRoutesFollowLinksAndComeBackAfterHarm() throws Exception {
    start(PAIR.replace("metric: 1150", "beside-zebra: true"));
    for (String harm :
        List.of(
            "true",
            "ip route del 10.0.0.2; ip -6 route del fd00::2",
            "ip route replace 10.0.0.2 dev eth2 metric 1150 proto 200",
            "ip -6 route append fd00::2 via fe80::99 dev eth1 metric 1150 proto 200",
            "ip link set eth1 down; ip link set eth1 up",
            "ip -4 address flush dev eth1; ip address add 172.16.1.1/24 dev eth1 noprefixroute")) {
      sh("a", harm);
      awaitForm("200 1150 - plain 2");
    }
    sh("b", "ip link set eth1 down");
    awaitForm("200 1150 - plain 1");
    awaitPings("a", "b");
  }

  @Test
  void routesWithHundredsOfNextHopsAreWrittenInEitherForm() throws Exception {
    start(
        "{nodes: {a: {level: 2, maximum-paths: 256, kernel: {metric: 1150}}, b: {level: 2}}, links: ["
            + "{between: [a, b], unnumbered: true},".repeat(140)
            + "]}");
    sh("b", "for i in $(seq 50); do echo address add fd50::$i/128 dev lo; done | ip -batch -");
    // The first part of a list has room for no such route, so "ip route show" fails.
    await(
        "shared routes",
        () ->
            sh("a", "ip nexthop show groups")
                    .lines()
                    .filter(line -> line.split("/", -1).length == 140)
                    .count()
                == 2);
    reloadWith("{beside-zebra: true}");
    await(
        "plain routes",
        () -> sh("a", "ip nexthop").isEmpty() && count("a", "/kernel/routes") == 52);
    long writes = count("a", "/kernel/route-writes");
    long audits = count("a", "/kernel/audits");
    sh("a", "ip link set eth1 alias noticed");
    await("an audit", () -> count("a", "/kernel/audits") > audits);
    assertThat(count("a", "/kernel/route-writes")).isEqualTo(writes);
    awaitPings("a", "b");
  }
}
