package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.LanHello;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real interfaces: framing, multicast, addresses, and links that come and go. */
class LinksIT extends RealNetwork {
  @Test
  void framesPast1500OctetsUseTheJumboEtherTypeAndGroupsAreJoined() throws Exception {
    build(
        """
        nodes: {a: {level: 2}, b: {level: 2}}
        links: [{between: [a, b]}, {between: [a, b], mtu: 1501}, {lan: [a, b], mtu: 1535}, {between: [a, b], mtu: 9000}]
        """);
    lab.start();
    await("four adjacencies", () -> upNeighbors("a") == 4);
    assertThat(sh("a", "ip maddr show dev eth3"))
        .contains("09:00:2b:00:00:05", "01:80:c2:00:00:14", "01:80:c2:00:00:15");
    Capture capture = new Capture("a", "eth1", "eth2", "eth3", "eth4");
    long sent = show("a", "counters").at("/counters/hellos-sent").asLong();
    await(
        "more hellos",
        () -> show("a", "counters").at("/counters/hellos-sent").asLong() > sent + 12);
    assertThat(capture.read("frame.len > 1400", "frame.len", "eth.len", "eth.type"))
        .containsOnly("1514\t1500\t", "1515\t\t0x8870", "1549\t\t0x8870", "9014\t\t0x8870");
  }

  @Test
  void aTaggedFrameOnTheParentMakesNoNeighbour() throws Exception {
    build("{nodes: {a: {level: 2}, b: {}}, links: [{lan: [a, b]}]}");
    lab.router("a").start();
    lab.router("a").awaitStart();
    int index = json(sh("b", "ip -j link show eth1")).get(0).get("ifindex").asInt();
    try (Socket socket = lab.router("b").namespace().inside(() -> Socket.open(17, 0));
        Memory out = Memory.local(2000)) {
      socket.bind(20, address -> address.putShort((short) 17).putShort((short) 0).putInt(index));
      await(
          "the untagged neighbour",
          () -> {
            for (int system : List.of(7, 8)) {
              SystemId id = new SystemId(system);
              byte[] frame =
                  new Frame(
                          MacAddress.ALL_L2_IS,
                          new MacAddress(0x020000000000L + system),
                          new LanHello(
                                  Header.DEFAULT,
                                  Level.L2,
                                  Levels.L2,
                                  id,
                                  60,
                                  1,
                                  id.pseudonode(1),
                                  List.of())
                              .encode())
                      .encode();
              out.buffer()
                  .clear()
                  .put(frame, 0, 12)
                  .put(HexFormat.of().parseHex(system == 7 ? "81000064" : ""))
                  .put(frame, 12, frame.length - 12);
              Libc.SENDTO.call(socket.fd(), out.address(), out.buffer().position(), 0, 0, 0);
            }
            return text("a", "neighbors").contains("0000.0000.0008");
          });
    }
    assertThat(text("a", "neighbors")).doesNotContain("0000.0000.0007");
  }

  @Test
  void trafficFlowsWhateverTheLinkIsNumberedWith() throws Exception {
    start("{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], unnumbered: true}]}");
    awaitPings("a", "b");
    for (List<String> each :
        List.of(
            List.of("192.0.2.1/32", "192.0.2.2/32"),
            List.of("198.51.100.1/24", "203.0.113.2/24"),
            List.of("192.0.2.1 peer 192.0.2.3", "192.0.2.3 peer 192.0.2.1"))) {
      sh("a", "ip -4 address flush dev eth1; ip address add " + each.getFirst() + " dev eth1");
      sh("b", "ip -4 address flush dev eth1; ip address add " + each.getLast() + " dev eth1");
      await(
          "the new gateway",
          () ->
              sh("a", "ip route show 10.0.0.2")
                  .contains("via " + each.getLast().replaceAll("[/ ].*", "")));
      awaitPings("a", "b");
    }
  }

  @Test
  void anInterfaceMayAppearLateBeRenamedAndBeTooSmall() throws Exception {
    build("nodes: {a: {level: 2}, b: {level: 2}}");
    for (String node : List.of("a", "b")) {
      edit(node, "\"lo\":", "\"late*\":{},\"lo\":");
    }
    lab.start();
    sh(
        "a",
        "ip link add other type veth peer late1 netns "
            + lab.router("b").processes().getFirst().pid()
            + "; ip link set other name late0 up");
    sh("b", "ip link set late1 up");
    awaitPings("a", "b");
    sh("a", "ip link set late0 mtu 1420");
    await(
        "the reason",
        () -> text("a", "interfaces").contains("MTU 1420 is too small for lsp-mtu 1492"));
    awaitRoute("a", "10.0.0.2");
    sh("b", "ip link set late1 mtu 1420");
    for (String node : List.of("a", "b")) {
      reload(node, "\"level\":", "\"lsp-mtu\":1400,\"level\":");
    }
    awaitPings("a", "b");
    sh("a", "ip link del late0");
    await("no neighbour", () -> show("b", "neighbors").get("neighbors").isEmpty());
  }

  @Test
  void threeHundredLinksAndTwoLansAllComeUp() throws Exception {
    start(
        "{nodes: {a: {level: 2}, b: {level: 2}}, links: ["
            + "{between: [a, b], unnumbered: true},".repeat(300)
            + "{lan: [a, b], ends: {a: {priority: 99}}},".repeat(2)
            + "]}");
    await("every adjacency", () -> upNeighbors("a") == 302 && upNeighbors("b") == 302);
    await(
        "two pseudonodes",
        () ->
            text("b", "database").contains("a.01-00") && text("b", "database").contains("a.02-00"));
    awaitPings("a", "b");
  }

  @Test
  void aLinkThatLeavesAndReturnsWithItsIndexIsHeardAgain() throws Exception {
    start("{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b]}]}");
    awaitPings("a", "b");
    signal("a", "STOP");
    sh(
        "a",
        "ip link set eth1 down; ip link set eth1 name away; ip link set away netns "
            + lab.router("b").processes().getFirst().pid());
    sh("b", "ip link set away netns " + lab.router("a").processes().getFirst().pid());
    sh("a", "ip link set away name eth1 up");
    signal("a", "CONT");
    awaitPings("a", "b");
  }
}
