package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import io.tyet.engine.model.Transmission;
import io.tyet.linux.link.PacketPorts;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.MacAddress;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.pdu.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** CLNP between two scripted end systems, across two areas of real daemons. */
class OsiIT extends RealNetwork {
  private static final int DATA = 0x1C;
  private static final int UNIT_ID = 31;
  private static final String NEAR = "490001aaaa0000000101";
  private static final String FAR = "490002aaaa0000000201";

  /** An end system on the first link of a node whose daemon is not started. */
  private final class Host implements AutoCloseable {
    final List<byte[]> data = new ArrayList<>();
    final Poller poller = new Poller();
    final PacketPorts ports =
        new PacketPorts(poller, new SystemStatus(_ -> {}), (_, frame) -> hear(frame));
    final String address;
    final int link;
    final MacAddress mac;
    MacAddress router;

    Host(String node, String address) throws IOException {
      this.address = address;
      JsonNode port = json(sh(node, "ip -j link show eth1")).get(0);
      link = port.get("ifindex").asInt();
      mac = MacAddress.parse(port.get("address").asString());
      lab.router(node)
          .namespace()
          .inside(() -> {
            ports.follow(Map.of(link, Set.of(MacAddress.ALL_ES)));
            return true;
          });
    }

    void hear(Frame frame) {
      byte[] pdu = frame.payload();
      router = pdu[0] == (byte) 0x82 && pdu[4] == 4 ? frame.source() : router;
      // A router that has stalled delivers the earlier tries all at once.
      if (pdu[0] == (byte) 0x81
          && (pdu[4] & 0x1F) == DATA
          && frame.destination().equals(mac)
          && ByteBuffer.wrap(pdu).getShort(UNIT_ID) == units) {
        data.add(pdu);
      }
    }

    boolean findsARouter() throws IOException {
      send(
          MacAddress.ALL_IS,
          HexFormat.of().parseHex("8215010002" + "00ff" + "0000" + "01" + "0a" + address),
          21);
      poller.poll(50);
      return router != null;
    }

    void send(MacAddress to, byte[] pdu, int header) {
      byte[] start = Arrays.copyOf(pdu, header);
      Fletcher.store(start, 0, 7);
      System.arraycopy(start, 0, pdu, 0, header);
      ports.send(new Transmission(link, new Frame(to, mac, pdu)));
    }

    /**
     * Sends a unit data PDU of the connectionless transport, and gives the lengths of the data in
     * the segments that arrive.
     */
    List<Integer> sendTo(Host other) throws IOException {
      // As a real host does, since its first hello may have come before the router listened.
      other.findsARouter();
      other.data.clear();
      send(
          router,
          HexFormat.of()
              .parseHex(
                  "81250140bc04d50000"
                      + "0a"
                      + other.address
                      + "0a"
                      + address
                      + "%04x000004d5".formatted(++units)
                      + "0140"
                      + "5a".repeat(1198)),
          37);
      while (other.poller.poll(100)) {
        assertThat(other.data).hasSizeLessThan(9);
      }
      return other.data.stream().map(pdu -> pdu.length - 37).toList();
    }

    @Override
    public void close() throws IOException {
      ports.close();
      poller.close();
    }
  }

  private int units;

  @Test
  void aDatagramArrivesAlsoThroughASmallerMtuAfterAFailure() throws Exception {
    build(
        """
        nodes:
          a: {level: 1, addresses: [], osi: &osi {forward: true}, lsp-mtu: 900}
          b: {addresses: [], osi: *osi, lsp-mtu: 900}
          c: {area: 49.0002, addresses: [], osi: *osi, lsp-mtu: 900}
          near: {}
          far: {}
        links:
          - {between: [b, c], unnumbered: true}
          - {between: [b, c], unnumbered: true, metric: 30}
          - {between: [a, b], unnumbered: true}
          - {lan: [near, a], unnumbered: true}
          - {lan: [far, c], unnumbered: true}
        """);
    for (String node : List.of("b", "c")) {
      sh(node, "ip link set eth2 mtu 1000");
    }
    Capture capture = new Capture("c", "eth1", "eth2", "eth3");
    for (String node : List.of("a", "b", "c")) {
      sh(node, "echo 1 > /proc/sys/net/ipv6/conf/all/disable_ipv6");
      lab.router(node).start();
    }
    try (Host near = new Host("near", NEAR);
        Host far = new Host("far", FAR)) {
      await("the hosts find routers", () -> near.findsARouter() && far.findsARouter());
      await("a datagram arrives", () -> near.sendTo(far).equals(List.of(1200)));
      await("one arrives the other way", () -> far.sendTo(near).equals(List.of(1200)));
      sh("b", "ip link set eth1 down");
      await("its segments arrive", () -> near.sendTo(far).equals(List.of(960, 240)));
      // The far end may learn of the lost carrier a second later, and the trace needs its way back.
      await("segments arrive the other way", () -> far.sendTo(near).equals(List.of(960, 240)));
    }
    String socket = " --socket " + lab.router("a").socket();
    assertThat(sh("a", TYET + " ping b -c 2 --size 2000" + socket))
        .contains("b (49.0001.0000.0000.0002.00)", "2 of 2 answered");
    assertThat(
            sh("a", TYET + " trace 49.0002.0000.0000.0003.00 --json" + socket)
                .lines()
                .map(line -> json(line).get("outcome").asString()))
        .containsExactly("lifetime-expired", "answered");
    assertThat(attempt("a", TYET + " ping 49.0002.0000.0000.0077.00 -c 1" + socket))
        .matches(result -> result.status() == 1 && result.output().contains("unreachable"));
    assertThat(attempt("a", TYET + " ping c" + socket).output()).contains("give its NET");
    assertThat(text("c", "end-systems")).contains("49.0002.aaaa.0000.0002.01");
    await("c counts its error report", () -> count("c", "/counters/clnp-errors-sent") > 0);
    LiveCapture.awaitValues(this, "c", "clnp", "clnp.cnf.type", "28", "1", "30", "31");
    assertThat(capture.read("esis", "esis.type")).contains("2", "4");
    assertThat(
            capture.read(
                "(clnp || esis) && (_ws.malformed || _ws.expert.severity >= warning || clnp.checksum.status == 0 || esis.chksum.status == 0)",
                "frame.number",
                "_ws.col.Info",
                "_ws.expert.message"))
        .isEmpty();
  }
}
