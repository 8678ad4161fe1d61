package io.tyet.app.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.engine.model.Transmission;
import io.tyet.linux.link.PacketPorts;
import io.tyet.linux.netns.Namespace;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import java.net.NetworkInterface;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** One link misbehaves, and the adjacency on another, with hellos each second, must not notice. */
class StressIT extends RealNetwork {
  @Test
  void aFloodAndAStalledClientDropNoAdjacencyElsewhere() throws Exception {
    build(
        "{nodes: {r: {level: 2}, noisy: {}, quiet: {level: 2}}, links: [{between: [r, noisy]}, {between: [r, quiet], hello-interval: 1s}]}");
    lab.router("r").start();
    lab.router("quiet").start();
    awaitPings("quiet", "r");
    SyntheticNetwork network = new SyntheticNetwork(10_000);
    Namespace noisy = lab.router("noisy").namespace();
    int link = noisy.inside(() -> NetworkInterface.getByName("eth1").getIndex());
    AtomicReference<Hello> heard = new AtomicReference<>();
    try (Poller poller = new Poller();
        PacketPorts ports =
            new PacketPorts(
                poller,
                new SystemStatus(_ -> {}),
                (_, frame) -> hello(frame).ifPresent(heard::set));
        SocketChannel stalled =
            SocketChannel.open(UnixDomainSocketAddress.of(lab.router("r").socket()))) {
      stalled.write(ByteBuffer.wrap("command=watch\n".getBytes(UTF_8)));
      stalled.shutdownOutput();
      noisy.inside(() -> {
        ports.follow(Map.of(link, Set.of(MacAddress.ALL_IS)));
        return link;
      });
      Consumer<byte[]> send =
          pdu ->
              ports.send(
                  new Transmission(
                      link, new Frame(MacAddress.ALL_IS, new MacAddress(0x020000000001L), pdu)));
      await(
          "the noisy adjacency",
          () -> {
            poller.poll(0);
            send.accept(
                SyntheticNetwork.hello(0, IpAddress.parse("172.16.1.2"), heard.get()).encode());
            return upNeighbors("r") == 2;
          });
      Random random = new Random(1);
      byte[] junk = network.node(0, List.of()).encode();
      for (int round = 0; round < 40; round++) {
        send.accept(network.neighbor(0, 500, 500).encode());
        for (Lsp lsp : network.database()) {
          junk[1 + random.nextInt(junk.length - 1)] = (byte) random.nextInt();
          send.accept(lsp.encode());
          send.accept(junk);
        }
      }
      await(
          "routes from the flood",
          () -> show("r", "counters").at("/kernel/routes").asInt() > 10_000);
      assertThat(log("r") + log("quiet")).doesNotContain("is down");
    }
  }

  private static Optional<Hello> hello(Frame frame) {
    try {
      return Optional.of(Pdu.decode(frame.payload()))
          .filter(Hello.class::isInstance)
          .map(Hello.class::cast);
    } catch (MalformedException isHello) {
      return Optional.empty();
    }
  }
}
