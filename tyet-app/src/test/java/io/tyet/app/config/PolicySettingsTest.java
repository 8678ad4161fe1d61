package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.InterDomainSettings;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicySettingsTest {
  private static final String START =
      "net: 49.0001.0000.0000.0001.00\ninterfaces: {eth1: {tos-metrics: {delay: 5, error: 6}, tag: 4}}\n";

  @Test
  void everySettingReachesTheEngine() throws Exception {
    RouterConfig config =
        ConfigFileTest.read(
            START
                + """
                metric-style: both
                inter-domain-info: {as: 64500, local: 0A0b}
                summaries: [10.0.0.0/8, {prefix: "fd00::/8", into: 1, metric: 7, tag: 9}]
                leak:
                  up: none
                  down:
                    - {match: {prefix: 10.0.0.0/8, length: 24-32, tag: [1, 2], source: [external, 0000.0000.0002]}, set: {metric: 3, metric-type: external, tag: 5}}
                    - action: reject
                redistribute: [connected, {source: [bgp, 200], table: 100, level: 2}]
                default-route: {when: present, family: ipv6, level: 1, metric: 2}
                """);
    assertThat(config.metricStyle()).isEqualTo(MetricStyle.BOTH);
    assertThat(config.interDomain())
        .isEqualTo(new InterDomainSettings(64500, Octets.ofHex("0a0b")));
    assertThat(config.interfaces().getFirst())
        .matches(each ->
            each.tag() == 4
                && each.tosMetrics()
                    .values()
                    .equals(Map.of(MetricKind.DELAY, 5, MetricKind.ERROR, 6)));
    assertThat(config.summaries())
        .containsExactly(
            new Summary(IpPrefix.parse("10.0.0.0/8"), Level.L2, null, 0),
            new Summary(IpPrefix.parse("fd00::/8"), Level.L1, 7L, 9));
    assertThat(config.leakUp()).isEqualTo(Policy.NONE);
    assertThat(config.leakDown().rules())
        .containsExactly(
            new PolicyRule(
                List.of(new PolicyRule.PrefixRange(IpPrefix.parse("10.0.0.0/8"), 24, 32)),
                Set.of(1L, 2L),
                Set.of(RouteSource.Kind.EXTERNAL, new RouteSource.Advertiser(new SystemId(2))),
                true,
                new RouteAttributes(3L, true, 5L)),
            new PolicyRule(List.of(), Set.of(), Set.of(), false, RouteAttributes.UNCHANGED));
    assertThat(config.redistributions())
        .containsExactly(
            new Redistribution(Set.of(RouteSource.Kind.CONNECTED), 254, Levels.BOTH, Policy.ALL),
            new Redistribution(
                Set.of(new RouteSource.Protocol(186), new RouteSource.Protocol(200)),
                100,
                Levels.L2,
                Policy.ALL));
    assertThat(config.defaultRoute())
        .isEqualTo(
            new DefaultRoute(
                false, 254, Levels.L1, Set.of(Family.IPV6), new RouteAttributes(2L, null, null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          summaries: [10.0.0.1/8]                                    | summaries[0]: '10.0.0.1/8' has bits set past its length; did you mean 10.0.0.0/8?
          leak: {down: [{set: {metric-type: external}}]}             | leak.down[0].set.metric-type: only IPv4 prefixes with metric-style narrow or both
          leak: {down: [{set: {metric-type: internal}}]}             | can cause a loop
          leak: {up: [{match: {source: static}}]}                    | leak.up[0].match.source: a leaked route's source
          leak: {up: [{match: {prefix: 10.0.0.0/8, length: 4-9}}]}   | leak.up[0].match.length: for 10.0.0.0/8
          leak: {up: [{match: {prefix: []}}]}                        | list at least one
          redistribute: [187]                                        | cannot redistribute its own routes
          redistribute: [{source: bgp, policy: [{match: {tag: 1}}]}] | the kernel's routes have no tags
          """)
  void aSettingThatCouldNotWorkIsRefused(String line, String message) {
    assertThatThrownBy(() -> ConfigFileTest.read(START + line))
        .hasMessageStartingWith("r.yaml:3: ")
        .hasMessageContaining(message);
  }
}
