package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.PointToPointHello;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class MixedDomainTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";

  private final Box a =
      router(config -> config.levels(Levels.BOTH).metricStyle(MetricStyle.NARROW));

  @Test
  void aNeighbourWithoutIpIsAdjacentButNeverANextHop() {
    Peer osi = peer(a, 9);
    osi.originate(9, Peer.narrowLink(1, "01808080"), Peer.narrowPrefix(128, "01808080"));
    osi.helloTlvs = List.of(Peer.BASICS.getFirst());
    run(60);
    assertThat(a.up()).hasSize(1);
    assertThat(a.via(FAR)).isEmpty();
    assertThat(a.events(Event.ProblemRaised.class))
        .singleElement()
        .asString()
        .contains("does not support IP");
  }

  @Test
  void ipGoesAroundADistantRouterWithoutIt() {
    Peer peer = peer(a, 9);
    peer.originate(
        9,
        Peer.narrowLink(1, "01808080"),
        Peer.narrowLink(50, "01808080"),
        Peer.narrowLink(60, "20808080"));
    peer.send(
        Peer.lspId(50, 0),
        1,
        1200,
        Peer.raw(129, "81"),
        Peer.narrowLink(9, "01808080"),
        Peer.narrowLink(60, "01808080"));
    peer.originate(
        60,
        Peer.narrowLink(9, "01808080"),
        Peer.narrowLink(50, "01808080"),
        Peer.narrowPrefix(128, "00808080"));
    run(1);
    assertThat(a.metric(FAR)).isEqualTo(10 + 0x20);
  }

  @Test
  void aLinkWithoutAnIpv6AddressIsReported() {
    peer(a, 9).addresses = List.of("172.16.1.2");
    run(5);
    assertThat(a.state().problems()).singleElement().asString().contains("has no IPv6 address");
  }

  @Test
  void anIsHelloStartsALinkAndAnotherRoutersIsAnsweredAtOnce() {
    List<Frame> frames = new ArrayList<>();
    Port far =
        segment(
                settings ->
                    settings.type(CircuitType.POINT_TO_POINT).helloInterval(Duration.ofMinutes(1)),
                a)
            .attach(frames::add);
    run(30);
    String first = HexFormat.of().formatHex(frames.getFirst().payload());
    assertThat(first).matches("821801000400b4....0a49000100000000000100" + "8102cc8e");
    assertThat(Peer.decode(frames.get(1))).containsInstanceOf(PointToPointHello.class);
    frames.clear();
    far.send(
        new Frame(
            MacAddress.ALL_IS,
            far.mac(),
            HexFormat.of().parseHex("8214010004001e0000" + "0a49000100000000000900")));
    run(0.01);
    assertThat(frames).anyMatch(frame -> Peer.decode(frame).isPresent());
    assertThat(a.count(Counter.IS_HELLOS_RECEIVED)).isEqualTo(1);
  }

  @Test
  void osiRoutesLeadToSystemsAreasAndPrefixes() {
    peer(a, 8, Level.L1)
        .send(
            Peer.lspId(8, 0),
            1,
            1200,
            Peer.narrowLink(1, "01808080"),
            Peer.raw(3, "05808080 00000000aaaa"));
    peer(a, 9)
        .send(
            Peer.lspId(9, 0),
            1,
            1200,
            Peer.raw(1, "03490002"),
            Peer.narrowLink(1, "01808080"),
            Peer.raw(5, "07808080 05 470050"),
            Peer.raw(5, "43808080 00"));
    run(1);
    assertThat(a.state().osiRoutes())
        .extracting(route ->
            route.kind()
                + " "
                + route.destination()
                + " "
                + route.metric()
                + " "
                + route.externalMetric()
                + " "
                + route.hops().getFirst().interfaceName())
        .containsExactly(
            "ROUTER 0000.0000.0008 10 false e1",
            "END_SYSTEM 0000.0000.aaaa 15 false e1",
            "AREA 49.0002 10 false e2",
            "PREFIX /0 3 true e2",
            "PREFIX 47.005/20 17 false e2");
  }

  @Test
  void anAttachedRouterIsTheWayOutOnlyForItsOwnFamilies() {
    Peer peer = peer(a, 9, Level.L1);
    peer.originate(9, Peer.narrowLink(1, "01808080"), Peer.narrowLink(50, "01808080"));
    peer.send(
        Lsp.of(
            Header.DEFAULT,
            Level.L1,
            Peer.lspId(50, 0),
            1,
            1200,
            new LspFlags(0x0B),
            List.of(Peer.raw(129, "cc"), Peer.narrowLink(9, "01808080"))));
    run(1);
    assertThat(a.via("0.0.0.0/0")).containsExactly("e1");
    assertThat(a.via("::/0")).isEmpty();
  }
}
