package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.InterDomainSettings;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.InterDomainInfo;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RedistributionTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";
  private static final String DEFAULT = "0.0.0.0/0";
  private static final int MANY = 7_000;

  private final Box a = router(Levels.BOTH, "49.0001");

  @Test
  void bothLevelsFollowARouteThatComesChangesSourceAndGoes() {
    var bgp =
        new Redistribution(
            Set.of(new RouteSource.Protocol(186)),
            100,
            Levels.BOTH,
            setting(new RouteAttributes(50L, null, 7L)));
    a.reload(config -> config.redistributions(List.of(statics(Levels.BOTH, Policy.ALL), bgp)));
    run(5);
    Map<ForeignRoute, List<String>> expected =
        Map.of(
            staticRoute(FAR),
            List.of("0 040180"),
            new ForeignRoute(100, IpPrefix.parse(FAR), 186, false),
            List.of("50 010400000007040180"),
            new ForeignRoute(254, IpPrefix.parse(FAR), 186, false),
            List.of());
    expected.forEach((route, entries) -> {
      a.router.setForeignRoutes(List.of(route));
      run(0);
      for (Level level : Level.values()) {
        assertThat(a.advertised(level, FAR))
            .extracting(entry -> entry.metric() + " " + entry.subTlvs())
            .isEqualTo(entries);
      }
    });
  }

  /** More routes than the engine takes in one round. */
  private void redistributeMany() {
    a.reload(config -> config.redistributions(List.of(statics(Levels.L2, Policy.ALL))));
    a.router.setForeignRoutes(
        IntStream.range(0, MANY)
            .mapToObj(i -> staticRoute("20.%d.%d.0/24".formatted(i / 256, i % 256)))
            .toList());
  }

  private List<IpPrefix> wideEntriesOfMany() {
    return prefixesIn(a.lsps(Level.L2), a.id).stream()
        .map(ExtendedIpReach.Entry::prefix)
        .filter(prefix -> prefix.toString().startsWith("20."))
        .toList();
  }

  @Test
  void manyRoutesAllFollowTwoReloadsInARow() {
    redistributeMany();
    run(5);
    assertThat(wideEntriesOfMany()).hasSize(MANY);
    a.reload(config -> config.metricStyle(MetricStyle.NARROW));
    a.reload(config -> config.hostname("renamed"));
    run(5);
    assertThat(wideEntriesOfMany()).isEmpty();
    assertThat(a.lsps(Level.L2))
        .flatMap(lsp -> Tlvs.entries(lsp.tlvs(), IpReach.class, IpReach::entries))
        .filteredOn(entry -> entry.prefix().orElseThrow().toString().startsWith("20."))
        .hasSize(MANY);
  }

  @Test
  void aReloadOfManyRoutesAdvertisesNothingThatBothFilesHide() {
    IpPrefix summary = IpPrefix.parse("20.0.0.0/8");
    a.reload(config -> config.summaries(List.of(new Summary(summary, Level.L2, null, 0))));
    redistributeMany();
    run(5);
    assertThat(wideEntriesOfMany()).containsExactly(summary);
    a.reload(config -> config.summaries(List.of()).redistributions(List.of()));
    for (int millis = 0; millis < 100; millis++) {
      assertThat(wideEntriesOfMany()).isSubsetOf(summary);
      run(0.001);
    }
    assertThat(wideEntriesOfMany()).isEmpty();
  }

  @Test
  void connectedSubnetsOfOtherInterfacesFollowTheirLinks() {
    a.reload(config ->
        config.redistributions(
            List.of(
                new Redistribution(
                    Set.of(RouteSource.Kind.CONNECTED), 254, Levels.L2, Policy.ALL))));
    Port port =
        a.router.connect(
            "other", network.addSegment(), List.of(LinkAddress.parse("2001:db8::1/32")));
    run(1);
    assertThat(a.advertised(Level.L2, "2001:db8::/32"))
        .singleElement()
        .matches(ExtendedIpReach.Entry::external);
    assertThat(a.advertised(Level.L1, "2001:db8::/32")).isEmpty();
    port.setUp(false);
    run(0);
    assertThat(a.advertised(Level.L2, "2001:db8::/32")).isEmpty();
  }

  @Test
  void aDefaultRouteIsOriginatedOnlyByItsOwnSettingAndWhileItIsPresent() {
    a.reload(config -> config.redistributions(List.of(statics(Levels.BOTH, Policy.ALL))));
    a.router.setForeignRoutes(List.of(staticRoute(DEFAULT)));
    run(1);
    assertThat(a.advertised(Level.L2, DEFAULT)).isEmpty();
    a.reload(config ->
        config.defaultRoute(
            new DefaultRoute(
                false,
                254,
                Levels.L2,
                Set.of(Family.values()),
                new RouteAttributes(3L, null, null))));
    run(1);
    assertThat(a.advertised(Level.L2, DEFAULT))
        .extracting(ExtendedIpReach.Entry::metric)
        .containsExactly(3L);
    assertThat(a.advertised(Level.L2, "::/0")).isEmpty();
    a.router.setForeignRoutes(List.of(new ForeignRoute(254, IpPrefix.parse(DEFAULT), 4, true)));
    run(0);
    assertThat(a.advertised(Level.L2, DEFAULT)).isEmpty();
  }

  @Test
  void aBorderRouterThatAlwaysGivesItsAreaADefaultStillUsesLevel2s() {
    a.reload(config ->
        config.defaultRoute(
            new DefaultRoute(
                true, 254, Levels.L1, Set.of(Family.IPV4), RouteAttributes.UNCHANGED)));
    peer(a, 9).originate(9, Peer.link(1, 1), Peer.prefix(DEFAULT, 1));
    run(1);
    assertThat(a.advertised(Level.L1, DEFAULT)).hasSize(1);
    assertThat(a.via(DEFAULT)).containsExactly("e1");
  }

  @Test
  void theAsTagComesBeforeTheExternalPrefixesOfEveryLevel2Fragment() {
    a.reload(config ->
        config
            .metricStyle(MetricStyle.NARROW)
            .interDomain(new InterDomainSettings(64500, Octets.ofHex("abcd")))
            .redistributions(
                List.of(statics(Levels.BOTH, setting(new RouteAttributes(5L, true, null))))));
    a.router.setForeignRoutes(Stream.of(hosts(400)).map(Scenario::staticRoute).toList());
    run(1);
    assertThat(a.hex(Level.L2, 131)).containsExactly("01abcd", "02fbf4");
    assertThat(a.hex(Level.L2, 130).getFirst()).startsWith("45808080");
    assertThat(a.lsps(Level.L2))
        .hasSizeGreaterThan(2)
        .allSatisfy(lsp -> {
          assertThat(lsp.tlvs().get(lsp.tlvs().stream().map(Tlv::type).toList().indexOf(130) - 1))
              .isEqualTo(InterDomainInfo.ofAs(64500));
          assertThat(lsp.length()).isLessThanOrEqualTo(1492);
        });
    assertThat(a.hex(Level.L1, 131)).isEmpty();
  }

  @Test
  void anInterfaceHidesRedistributionOnlyAtItsOwnLevels() {
    Box border = router(Levels.BOTH, "49.0001");
    Box backbone = router(Levels.L2, "49.0002");
    cable(border, backbone);
    segment(link -> link.levels(Levels.L1), border);
    border.reload(config ->
        config
            .leakUp(Policy.NONE)
            .redistributions(
                List.of(
                    new Redistribution(
                        Set.of(RouteSource.Kind.CONNECTED), 254, Levels.BOTH, Policy.ALL))));
    run(5);
    String subnet = border.router.addresses("e2").getFirst().subnet().toString();
    assertThat(backbone.via(subnet)).containsExactly("e1");
    assertThat(border.advertised(Level.L1, subnet))
        .extracting(ExtendedIpReach.Entry::metric)
        .containsExactly(10L);
  }
}
