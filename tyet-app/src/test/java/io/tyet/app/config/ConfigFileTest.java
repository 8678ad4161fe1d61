package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SpfDelay;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  private static final String MINIMAL = "net: 49.0010.0000.0000.0001.00\ninterfaces: {eth1: {}}\n";

  static RouterConfig read(String text) throws FileException {
    return ConfigFile.read(YamlFile.parse(Path.of("r.yaml"), text));
  }

  @Test
  void aNetIsTextEvenWhereItLooksLikeANumber() throws Exception {
    assertThat(read(MINIMAL).areas()).containsExactly(new AreaAddress(Octets.ofHex("490010")));
    assertThat(read("net: 49001000000000000100\ninterfaces: {eth1: }")).isEqualTo(read(MINIMAL));
  }

  @Test
  void everySettingReachesTheEngine() throws Exception {
    RouterConfig expected =
        RouterConfig.builder()
            .hostname("xn--zrich-kva")
            .net("49.0001.0000.0000.00ab.00")
            .levels(Levels.L2)
            .spfDelay(
                new SpfDelay(
                    Duration.ofMillis(1),
                    Duration.ofMillis(2),
                    Duration.ofMillis(3),
                    Duration.ofMillis(4),
                    Duration.ofSeconds(5)))
            .overload(Overload.onStartup(Duration.ofMinutes(2)))
            .lspMtu(1400)
            .lspLifetime(Duration.ofHours(1))
            .lspRefresh(Duration.ofSeconds(600))
            .maximumPaths(4)
            .table(109)
            .interfaces(
                List.of(
                    InterfaceConfig.builder("lo").passive(true).build(),
                    InterfaceConfig.builder("eth*")
                        .type(CircuitType.POINT_TO_POINT)
                        .levels(Levels.L2)
                        .metric(7)
                        .priority(9)
                        .helloInterval(Duration.ofMillis(1500))
                        .helloMultiplier(4)
                        .helloPadding(HelloPadding.NEVER)
                        .csnpInterval(Duration.ofSeconds(20))
                        .retransmitInterval(Duration.ofSeconds(2))
                        .build()))
            .build();
    assertThat(
            read(
                """
                hostname: zürich
                net: [49.0001.0000.0000.00AB.00]
                level: 2
                spf-delay: {initial: 1ms, short: 2ms, long: 3ms, time-to-learn: 4ms, hold-down: 5s}
                overload: {on-startup: 2m}
                lsp-mtu: 1400
                lsp-lifetime: 1h
                lsp-refresh: 600
                maximum-paths: 4
                table: 109
                interfaces:
                  lo: {passive: True}
                  eth*: {type: Point-To-Point, level: 2, metric: 7, priority: 9, hello-interval: 1.5s, hello-multiplier: 4,
                         hello-padding: never, csnp-interval: "20s", retransmit-interval: 2}
                """))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          levle: 2                     | r.yaml:3: levle: unknown setting; did you mean 'level'?
          level: 3                     | r.yaml:3: level: expected one of 1, 1-2, 2, not '3'
          net: 49.0001                 | r.yaml:3: net: is given twice
          lsp-mtu: 100                 | r.yaml:3: lsp-mtu: must be from 512 to 16000, not 100
          lsp-refresh: 1000s           | r.yaml:3: lsp-refresh: must be from 1s to 900s, not 1000s
          spf-delay: {short: 5}        | r.yaml:3: spf-delay.short: give a unit: 5ms or 5s
          spf-delay: {hold-down: 1ms}  | r.yaml:3: spf-delay.hold-down: must be longer than time-to-learn (RFC 8405 6)
          hostname: [a, b]             | r.yaml:3: hostname: expected a single value, not a list
          """)
  void anErrorGivesFileLineSettingAndCause(String line, String message) {
    assertThatThrownBy(() -> read(MINIMAL + line)).hasMessage(message);
  }

  @Test
  void anErrorInsideAnInterfaceIsFound() {
    String start =
        "net: 49.0001.0000.0000.0001.00\nlevel: 2\ninterfaces:\n  eth1:\n    priority: 1\n    ";
    assertThatThrownBy(() -> read(start + "metric: 0"))
        .hasMessage("r.yaml:6: interfaces.eth1.metric: must be from 1 to 16777215, not 0");
    assertThatThrownBy(() -> read(start + "level: 1"))
        .hasMessage("r.yaml:6: interfaces.eth1.level: the router runs level 2 alone");
    assertThatThrownBy(() -> read(start + "hello: 1")).hasMessageContaining("did you mean 'hello-");
  }

  @ParameterizedTest
  @CsvSource({"eth1, 1", "eth2, 2", "eth12, 3", "ethx, 3", "eth.1, 3", "wlan0, 0"})
  void anExactNameWinsOverTheFirstGlobToMatch(String name, int metric) throws Exception {
    RouterConfig config =
        read(
            "net: 49.0001.0000.0000.0001.00\ninterfaces: {'eth[0-9]': {metric: 2}, 'e?h*': {metric: 3}, eth1: {metric: 1}}");
    assertThat(config.settingsFor(name).map(InterfaceConfig::metric).orElse(0)).isEqualTo(metric);
  }

  @Test
  void whatListeningOverridesIsWarnedOf() throws Exception {
    Value root =
        YamlFile.parse(
            Path.of("r.yaml"), MINIMAL.replace("{}", "{priority: 100}") + "listen-only: true");
    assertThat(ConfigFile.read(root).listenOnly()).isTrue();
    assertThat(root.warnings())
        .containsExactly("interfaces.eth1.priority is overridden by 'listen-only'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          both   | interfaces: {a: {metric: 64}}                       | interfaces.a.metric: 64 is advertised as 63
          narrow | interfaces: {a: {metric: 16777215, passive: true}}  | 16777215 is advertised as 63
          both   | interfaces: {a: {}}, default-route: {when: always, metric: 99} | default-route.metric: 99
          wide   | interfaces: {a: {}, b: {}}, table: none             | installs no routes
          wide   | interfaces: {a: {}}, kernel: {protocol: 187, beside-zebra: true} | they have protocol 200
          wide   | interfaces: {a: {}}, osi: {forward: true}, graceful-restart: true | CLNP through this router is lost
          both   | interfaces: {a: {metric: 16777215}, b: {metric: 63}} |
          wide   | interfaces: {a: {metric: 64}}                       |
          """)
  void aSettingThatWillNotDoWhatItSaysDrawsAWarning(String style, String more, String warning)
      throws Exception {
    Value root =
        YamlFile.parse(
            Path.of("r.yaml"),
            "{net: 49.0001.0000.0000.0001.00, metric-style: " + style + ", " + more + "}");
    var _ = ConfigFile.read(root);
    assertThat(root.warnings())
        .hasSize(warning == null ? 0 : 1)
        .allMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kernel: {protocol: 4}                        | kernel.protocol: must be from 5 to 255
          kernel: {metric: 0}                          | kernel.metric: must be from 1
          kernel: {source: [10.0.0.1, 10.0.0.2]}       | kernel.source: takes one address of each family
          kernel: {source: fe80::1}                    | kernel.source: must be a routable address
          kernel: {protocol: 12}, redistribute: bird   | protocol 12 is redistributed
          instances: {iid: 1, kernel: {}, interfaces: {a: {}}} | instances.kernel: unknown setting
          """)
  void aKernelSettingThatCannotWorkIsRefused(String more, String cause) {
    assertThatThrownBy(
            () -> read("{net: 49.0001.0000.0000.0001.00, interfaces: {a: {}}, " + more + "}"))
        .hasMessageContaining(cause);
  }
}
