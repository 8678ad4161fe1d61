package io.tyet.app.frr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.PrefixAttributes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrrImportTest {
  private static final String BASE =
      "hostname r1\ninterface eth1\n ip router isis x\n ipv6 router isis x\n INTERFACE\nexit\nrouter isis x\n net 49.0001.0000.0000.0001.00\n ROUTER\nexit\n";

  static FrrImport of(String text) throws FileException {
    return FrrImport.of(Path.of("frr.conf"), text.getBytes(ISO_8859_1), null);
  }

  static RouterConfig read(String yaml) throws FileException {
    return ConfigFile.read(YamlFile.parse(Path.of("r.yaml"), yaml));
  }

  static String with(String onInterface, String onRouter) {
    return BASE.replace("INTERFACE", onInterface).replace("ROUTER", onRouter);
  }

  @Test
  void aWholeFileIsCarriedOverWithFrrsDefaults() throws Exception {
    String file =
        """
        frr version 8.4.4
        hostname r1
        password zebra
        !
        ip prefix-list own seq 10 permit 10.0.0.0/8 le 24
        ip prefix-list own seq 5 deny 10.9.0.0/16
        interface lo
         ip address 10.0.0.1/32
         ip router isis core
        exit
        interface eth1
         ip router isis core
         ipv6 router isis core
         isis circuit-type level-2-only
         isis network point-to-point
         isis metric level-1 5
         isis metric level-2 50
         isis hello-interval 1
         no isis hello padding
         isis password md5 007
         isis bfd
         no isis topology ipv6-unicast
         link-params
          enable
          max-bw 1.25e+09
          admin-grp 0x5
         exit-link-params
        exit
        interface eth2
         ip ospf area 0
        router bgp 64500
         neighbor 192.0.2.9 password hunter2
        exit
        router isis core
         net 49.0001.0000.0000.0001.00
         area-password clear one
         domain-password md5 two authenticate snp validate
         max-lsp-lifetime 3600
         topology ipv6-unicast overload
         set-overload-bit on-startup 60
         mpls-te on
         mpls-te router-address 10.0.0.1
         redistribute ipv4 static level-2 metric 7 route-map own
         default-information originate ipv6 level-1 always
         segment-routing on
        exit
        route-map own permit 10
         match ip address prefix-list own
        exit
        end
        """;
    FrrImport result = of(file);
    assertThat(read(result.yaml()))
        .isEqualTo(
            read(
                """
                hostname: r1
                net: 49.0001.0000.0000.0001.00
                lsp-mtu: 1497
                maximum-paths: 256
                purge-origin: false
                kernel: {beside-zebra: true, metric: 0x7300047e}
                leak: {up: none}
                segment-routing: {mpls: {}}
                lsp-lifetime: 3600
                lsp-refresh: 900
                topologies: [{id: ipv6-unicast, overload: true}]
                overload: {on-startup: 60}
                te: {router-id: 10.0.0.1}
                key-chains:
                  area: [{id: 1, algorithm: cleartext, key: one}]
                  domain: [{id: 1, algorithm: hmac-md5, key: two}]
                  hello-eth1: [{id: 1, algorithm: hmac-md5, key: 007}]
                authentication: {level-1: {chain: area, check-snps: false}, level-2: domain}
                redistribute:
                  - {source: static, level: 2, policy: [{match: {prefix: 10.9.0.0/16, length: 16}, action: reject}, {match: {prefix: 10.0.0.0/8, length: 8-24}, set: {metric: 7}}]}
                default-route: {when: always, level: 1, family: ipv6, metric: 0}
                interfaces:
                  lo: {passive: true, family: ipv4}
                  eth1: {type: point-to-point, level: 2, metric: 50, hello-interval: 1, hello-multiplier: 10, hello-padding: never, authentication: hello-eth1, bfd: true,
                    topologies: standard, te: {max-bandwidth: 10Gbps, admin-groups: [0, 2]}}
                """));
    assertThat(result.omissions())
        .map(each -> each.replaceAll("line (\\d+):.*", "$1"))
        .containsExactly("1", "3", "8", "29", "30", "31", "32");
    assertThat(result.omissions().toString()).doesNotContain("zebra", "hunter2");
    assertThat(of(file.replaceAll("(?m)^ +", "").replace("\n", "\r\n"))).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          isis metric 0           | !                                            | line 5: isis metric 0 (interfaces.eth1.metric: must be from 1
          isis hello-interval 9 level-1 | !                                      | line 5: isis hello-interval 9 level-1 (Tyet has one value for both levels
          !                       | set-overload-bit on-startup 99999            | (overload.on-startup: must be from 0s
          !                       | redistribute ipv4 bgp level-2 route-map gone | nothing of it is redistributed
          !                       | lsp-size-hint 5                              | Tyet has no such setting
          !                       | area-password sha secret                     | area-password <hidden>
          """)
  void whatCannotBeCarriedOverIsListedAndChangesNothing(
      String onInterface, String onRouter, String message) throws Exception {
    FrrImport result = of(with(onInterface, onRouter));
    assertThat(result.omissions()).singleElement().asString().contains(message);
    assertThat(read(result.yaml())).isEqualTo(read(of(with("!", "!")).yaml()));
  }

  /** Lines are parted by semicolons. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          isis passive; no isis passive; ! Köln | set-overload-bit; no set-overload-bit; net 49.0001.0000.0000.0001.00 | !
          ! | flex-algo 128; advertise-definition; exit; segment-routing srv6; interface sr0; exit; is-type level-2 | is-type level-2-only
          ! | metric-style narrow; mpls-te on | metric-style narrow
          ! | redistribute ipv4 static level-2; redistribute ipv4 static level-2 metric 3 | redistribute ipv4 static level-2 metric 3
          ! | redistribute ipv4 static level-2 route-map m; exit; ip prefix-list p deny 10.9.0.0/16 oops; ip prefix-list p permit any; route-map m permit 1; match ip address prefix-list p | !
          """)
  void filesThatMeanTheSameToFrrGiveTheSameResult(String onInterface, String onRouter, String same)
      throws Exception {
    assertThat(read(of(with(onInterface, onRouter).replace(";", "\n")).yaml()))
        .isEqualTo(read(of(with("!", same)).yaml()));
  }

  @Test
  void aPrefixListKeepsFrrsOrderAndMasks() throws Exception {
    String lists =
        "ip prefix-list p deny 10.9.1.1/16 le 32\nip prefix-list p seq 100 permit any\nroute-map m permit 10\n match ip address prefix-list p\nrouter bgp 1\n neighbor a pass hunter2";
    FrrImport result = of(with("!", "redistribute ipv4 connected level-2 route-map m") + lists);
    Policy policy = read(result.yaml()).redistributions().getFirst().policy();
    assertThat(
            Stream.of("10.9.5.0/24", "10.8.0.0/16")
                .map(prefix ->
                    policy.decide(IpPrefix.parse(prefix), PrefixAttributes.NONE, List.of())
                        != null))
        .containsExactly(false, true);
    assertThat(result.omissions().toString()).doesNotContain("hunter2");
  }

  @Test
  void aFileWithoutIsisIsRefused() {
    assertThatThrownBy(() -> of("router ospf\n")).hasMessage("frr.conf: there is no 'router isis'");
    assertThatThrownBy(() -> of("router isis x\n net 49.0001.0000.0000.0001.00\n"))
        .hasMessageEndingWith("has no interface");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          router bgp 64500                       | true
          router ospf                            | true
          ip route 192.0.2.0/24 198.51.100.1     | true
          interface eth2; ipv6 address fd00::1/64 | true
          vrf red; ip route 0.0.0.0/0 blackhole  | true
          ip forwarding                          | false
          interface eth2; description spare      | false
          """)
  void whatKeepsZebraRunningAsksForRoutesThatSuitIt(String more, boolean besideZebra)
      throws Exception {
    KernelConfig kernel = read(of(with("!", "!") + more.replace(";", "\n")).yaml()).kernel();
    assertThat(kernel.besideZebra()).isEqualTo(besideZebra);
    assertThat(kernel.metric() >> 24)
        .as("the distance that zebra reads")
        .isEqualTo(besideZebra ? 115 : 0);
  }

  @Test
  void aSourceIsCarriedOverUnlessItsRouteMapDoesMore() throws Exception {
    String maps =
        """
        route-map four permit 10
         set src 10.0.0.1
        route-map six permit 10
         set src fd00::1
        ip protocol isis route-map four
        ipv6 protocol any route-map six
        """;
    FrrImport whole = of(with("!", "!") + maps);
    assertThat(read(whole.yaml()).kernel().sources())
        .map(Object::toString)
        .containsExactly("10.0.0.1", "fd00::1");
    assertThat(whole.omissions()).isEmpty();
    FrrImport part = of(with("!", "!") + maps.replace(" set src 10", " match tag 5\n set src 10"));
    assertThat(read(part.yaml()).kernel().sources())
        .map(Object::toString)
        .containsExactly("fd00::1");
    assertThat(part.omissions())
        .anyMatch(each -> each.contains("ip protocol isis") && each.contains("kernel.source"));
  }

  @Test
  void abbreviationsAreReadAsTheWholeWords() throws Exception {
    FrrImport brief =
        of(
            """
            int eth0
             ip router isis 1
             isis net point
             isis met 7
            !
            int lo
             ip router isis 1
             isis passi
            !
            router isis 1
             net 49.0001.0000.0000.0001.00
             is-t level-2
             redist ipv4 conn level-2 met 5
            """);
    RouterConfig config = read(brief.yaml());
    assertThat(brief.omissions()).isEmpty();
    assertThat(config.interfaces())
        .extracting(InterfaceConfig::name, InterfaceConfig::passive, InterfaceConfig::metric)
        .containsExactly(tuple("eth0", false, 7), tuple("lo", true, 10));
    assertThat(config.levels()).isEqualTo(Levels.L2);
    assertThat(brief.yaml()).contains("point-to-point", "connected");
  }

  @Test
  void linesUnderAnUnknownHeadingGoNowhereElse() throws Exception {
    FrrImport result = of(with("description core\ninterfase lo\n isis passive", ""));
    assertThat(read(result.yaml()).interfaces().getFirst().passive()).isFalse();
    assertThat(result.omissions()).hasSize(2);
  }

  @Test
  void theSettingsThatOperatorsAskForAreCarriedOver() throws Exception {
    FrrImport result =
        of(
            with(
                    "description to the core\n isis metric level-1 5\n isis priority 9 level-2",
                    "advertise-passive-only\n no attached-bit send\n attached-bit receive ignore\n topology ipv4-unicast overload\n topology ipv6-unicast\n redistribute ipv4 table 20 level-2\n redistribute ipv4 table 20 level-1")
                .replace("router isis x\n net", "router isis x vrf red\n net"));
    RouterConfig config = read(result.yaml());
    InterfaceConfig link = config.interfaces().getFirst();
    assertThat(result.omissions()).isEmpty();
    assertThat(config.vrf()).isEqualTo("red");
    assertThat(config.passiveOnly()).isTrue();
    assertThat(config.attachedBit()).isEqualTo(new AttachedBit(AttachedBit.Send.NEVER, false));
    assertThat(config.topologyPlans().getFirst().overloaded()).isTrue();
    assertThat(config.topologyPlans().getFirst().policies().redistributions())
        .extracting(Redistribution::table)
        .containsExactly(20L, 20L);
    assertThat(link.description()).isEqualTo("to the core");
    assertThat(link.levelMetrics()).isEqualTo(Map.of(Level.L1, 5, Level.L2, 10));
    assertThat(link.levelPriorities()).isEqualTo(Map.of(Level.L1, 64, Level.L2, 9));
  }

  @Test
  void segmentRoutingIsCarriedOver() throws Exception {
    FrrImport result =
        of(
            """
            affinity-map red bit-position 5
            segment-routing
             srv6
              locators
               locator main
                prefix fc00:0:1::/48 block-len 32 node-len 16
                behavior usid
               exit
              exit
             exit
            exit
            """
                + with(
                    "isis fast-reroute ti-lfa level-2 node-protection",
                    """
                    segment-routing on
                     segment-routing prefix 10.0.0.1/32 absolute 20007 explicit-null
                     segment-routing prefix 10.0.0.1/32 algorithm 128 index 8
                     segment-routing global-block 20000 20999 local-block 30000 30099
                     segment-routing node-msd 8
                     flex-algo 128
                      advertise-definition
                      metric-type delay
                      affinity exclude-any red
                     exit
                     segment-routing srv6
                      locator main
                     exit\
                    """));
    assertThat(result.omissions()).isEmpty();
    assertThat(read(result.yaml()).fastReroute()).isEqualTo(FastReroute.TI_LFA);
    assertThat(read(result.yaml()).segmentRouting())
        .isEqualTo(
            read("""
            net: 49.0001.0000.0000.0001.00
            interfaces: {lo: {}}
            segment-routing:
              max-depth: 8
              mpls: {global-block: 20000-20999, local-block: 30000-30099, prefixes: [{prefix: 10.0.0.1/32, index: 7, last-hop: explicit-null}, {prefix: 10.0.0.1/32, index: 8, algorithm: 128}]}
              srv6: {locators: [{prefix: "fc00:0:1::/48", compressed: true}]}
              algorithms: [{id: 128, metric: delay, exclude-groups: 5}]
            """)
                .segmentRouting());
  }

  @ParameterizedTest
  @CsvSource({
    "deny 100, false",
    "permit 100, true",
  })
  void aPrefixListMayEndInADenialBeforeALaterEntry(String lastEntry, boolean othersPass)
      throws Exception {
    String maps =
        """
        ip prefix-list p seq 5 permit 10.0.0.0/8 le 32
        ip prefix-list p seq 10 deny any
        route-map m permit 10
         match ip address prefix-list p
        """;
    FrrImport result =
        of(
            with("!", "redistribute ipv4 connected level-2 route-map m")
                + maps
                + "route-map m "
                + lastEntry);
    assertThat(result.omissions()).isEmpty();
    assertThat(passes(result, "10.1.0.0/24")).isTrue();
    assertThat(passes(result, "192.0.2.0/24")).isEqualTo(othersPass);
  }

  @Test
  void anExceptionInAPrefixListIsConvertedOnlyIfNoLaterEntryPermits() throws Exception {
    String file =
        with("!", "redistribute ipv4 connected level-2 route-map m")
            + """
            ip prefix-list p seq 5 deny 10.9.0.0/16 le 32
            ip prefix-list p seq 10 permit 10.0.0.0/8 le 32
            route-map m permit 10
             match ip address prefix-list p
            """;
    FrrImport closed = of(file + "route-map m deny 100");
    assertThat(passes(closed, "10.1.0.0/24")).isTrue();
    assertThat(passes(closed, "10.9.0.0/24")).isFalse();
    FrrImport open = of(file + "route-map m permit 100");
    assertThat(read(open.yaml()).redistributions()).isEmpty();
    assertThat(open.omissions()).anyMatch(each -> each.contains("on to a later entry"));
  }

  @Test
  void highMetricsAreLeftOutWithTheNearestSetting() throws Exception {
    assertThat(of(with("!", "advertise-high-metrics")).omissions())
        .singleElement()
        .asString()
        .contains("method: high-metric");
  }

  private static boolean passes(FrrImport result, String prefix) throws FileException {
    Policy policy = read(result.yaml()).redistributions().getFirst().policy();
    return policy.decide(IpPrefix.parse(prefix), PrefixAttributes.NONE, List.of()) != null;
  }
}
