package io.tyet.engine.config;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.pdu.AuthKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A router's settings, checked against each other. */
final class RouterValues extends Values implements RouterConfig {
  RouterValues(Values given) {
    super(given);
    String hostname = hostname();
    Checks.that(
        "hostname",
        hostname == null || hostname.matches("[ -~]{1,255}"),
        "must be 1 to 255 printable ASCII characters");
    Checks.that("net", !nets().isEmpty() && nets().size() <= 3, "takes one to three NETs");
    Checks.that(
        "net",
        nets().stream().map(Net::system).distinct().count() == 1,
        "every NET must have the same system ID");
    Checks.that("net", Set.copyOf(nets()).size() == nets().size(), "lists the same NET twice");
    Checks.that("level", levels() != Levels.NONE, "must be 1, 2 or 1-2");
    Duration longest = lspLifetime().minus(refreshMargin(lspLifetime()));
    set(
        RouterConfig.Builder.LSP_REFRESH,
        Objects.requireNonNullElse(get(RouterConfig.Builder.LSP_REFRESH), longest));
    Checks.range("lsp-refresh", lspRefresh(), Duration.ofSeconds(1), longest);
    Checks.table(table());
    Checks.that(
        "microloop-delay",
        microloopDelay().isZero() || fastReroute() != FastReroute.NONE,
        "keeps traffic on its standby, so it needs 'fast-reroute'");
    Checks.that(
        "graceful-restart",
        autoconf() == null || !gracefulRestart().enabled(),
        "cannot go with autoconfiguration, whose start-up mode withdraws the router's links");
    Checks.that(
        "autoconf",
        autoconf() == null || Autoconf.allows(levels(), metricStyle(), lspMtu(), nets()),
        "fixes the area, the level, the metric style and the LSP size");
    for (Level level : authentication().keySet()) {
      Checks.that("authentication", levels().has(level), "the router does not run " + level);
    }
    segmentRouting().check(this);
    Checks.that(
        "osi", !osi().forward() || !listenOnly(), "a router that only listens forwards nothing");
    for (int i = 0; i < osi().prefixes().size(); i++) {
      List<String> path = List.of("osi", "prefixes", Integer.toString(i));
      Checks.that(path, levels().has(Level.L2), "prefixes are advertised at level 2 only");
      Checks.that(
          path,
          settingsFor(osi().prefixes().get(i).interfaceName())
              .filter(each -> !each.passive())
              .isPresent(),
          "its interface must be under 'interfaces', and not passive");
    }
    Checks.that(
        List.of("attached-bit", "send"),
        attachedBit().send() == AttachedBit.Send.AUTO || levels() == Levels.BOTH,
        "only a router of both levels has an attached bit");
    Checks.that(
        List.of("attached-bit", "accept"),
        attachedBit().accept() || levels().has(Level.L1),
        "only level 1 has attached bits");
    Checks.that(
        "reference-bandwidth", !Bandwidth.ZERO.equals(referenceBandwidth()), "must be above zero");
    String vrf = vrf();
    Checks.that(
        "vrf",
        vrf == null || vrf.matches("[^\\s/:]{1,15}"),
        "is the name of a device, of up to 15 characters");
    Checks.that(
        "authentication",
        lspMtu() >= 768
            || authentication().values().stream()
                .flatMap(each -> each.chain().keys().stream())
                .map(KeyChain.Entry::key)
                .noneMatch(key ->
                    key.algorithm() == AuthKey.Algorithm.CLEARTEXT && key.secret().length() > 128),
        "a password of more than 128 octets needs an lsp-mtu of at least 768");
    RoutingChecks routing = new RoutingChecks(levels(), metricStyle());
    for (InterfaceConfig each : interfaces()) {
      routing.level(List.of("interfaces", each.name()), each.levels());
      Checks.that(
          List.of("interfaces", each.name(), "tag"),
          each.tag() == 0 || metricStyle().hasWide(),
          "tags need metric-style wide or both");
      Checks.that(
          List.of("interfaces", each.name(), "te"),
          metricStyle().hasWide() || (each.te() == null && each.interAs() == null),
          "needs metric-style wide or both");
      Objects.requireNonNullElse(te(), TeConfig.DEFAULT).check(each);
    }
    RoutePolicies policies =
        new RoutePolicies(leakUp(), leakDown(), summaries(), redistributions(), defaultRoute());
    routing.policies(List.of(), policies);
    Checks.that(
        "listen-only",
        !listenOnly()
            || (plans(table(), policies, topologies()).stream()
                    .allMatch(plan ->
                        plan.table() == NO_TABLE && plan.policies().equals(RoutePolicies.DEFAULT))
                && instances().stream().allMatch(each -> each.settings().listenOnly())),
        "installs no route and advertises no prefix, so it cannot go with a table, leaking, summaries, redistribution or a default route");
    Checks.that("te", te() == null || metricStyle().hasWide(), "needs metric-style wide or both");
    new TopologyChecks(levels(), metricStyle(), topologies(), instances())
        .check(plans(table(), policies, topologies()), interfaces());
    RouteSource ours =
        kernel().protocol() == KernelConfig.ISIS_PROTOCOL
            ? null
            : new RouteSource.Protocol(kernel().protocol());
    Checks.that(
        List.of("kernel", "protocol"),
        Stream.concat(
                plans(table(), policies, topologies()).stream().map(TopologyPlan::policies),
                instances().stream().flatMap(each -> each.settings().allPolicies().stream()))
            .flatMap(each -> each.redistributions().stream())
            .flatMap(each -> each.sources().stream())
            .noneMatch(source -> source.equals(ours)),
        "protocol "
            + kernel().protocol()
            + " is redistributed, and IS-IS cannot redistribute its own routes");
    Checks.that(
        "inter-domain-info",
        interDomain().equals(InterDomainSettings.NONE) || levels().has(Level.L2),
        "is sent at level 2 only");
  }

  /** RFC 3719 2.1 asks for 300 seconds, which a short lifetime does not have. */
  private static Duration refreshMargin(Duration lifetime) {
    return Collections.min(List.of(Duration.ofMinutes(5), lifetime.dividedBy(4)));
  }

  static List<TopologyPlan> plans(
      long table, RoutePolicies policies, List<TopologyConfig> topologies) {
    boolean ipv6Apart =
        topologies.stream().anyMatch(each -> each.id().equals(Topology.IPV6_UNICAST));
    List<TopologyPlan> plans =
        new ArrayList<>(
            List.of(
                new TopologyPlan(
                    Topology.STANDARD,
                    ipv6Apart ? Set.of(Family.IPV4) : Set.of(Family.values()),
                    table,
                    topologies.stream().anyMatch(each -> each.id().equals(Topology.STANDARD)),
                    policies)));
    for (TopologyConfig each :
        topologies.stream().filter(other -> !other.id().equals(Topology.STANDARD)).toList()) {
      boolean inherits = each.id().equals(Topology.IPV6_UNICAST);
      plans.add(
          new TopologyPlan(
              each.id(),
              each.families(),
              Objects.requireNonNullElse(each.table(), inherits ? table : NO_TABLE),
              each.overloaded(),
              Objects.requireNonNullElse(
                  each.policies(), inherits ? policies : RoutePolicies.DEFAULT)));
    }
    return plans;
  }
}
