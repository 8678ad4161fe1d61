package io.tyet.app.daemon;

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
import io.tyet.wire.pdu.Pdu;
import java.io.IOException;
import java.net.NetworkInterface;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Speaks from a node's eth1 in place of a daemon, and sends whatever it is given. */
final class NoisyNeighbor implements AutoCloseable {
  private final Poller poller = new Poller();
  private final PacketPorts ports =
      new PacketPorts(poller, new SystemStatus(_ -> {}), (_, frame) -> hear(frame));
  private final int link;
  private Hello heard;

  NoisyNeighbor(Namespace namespace) throws IOException {
    link =
        namespace.inside(() -> {
          int index = NetworkInterface.getByName("eth1").getIndex();
          ports.follow(Map.of(index, Set.of(MacAddress.ALL_IS)));
          return index;
        });
  }

  void greet() throws IOException {
    poller.poll(0);
    send(
        SyntheticNetwork.hello(
                SyntheticNetwork.NEIGHBORS.getFirst(),
                List.of(IpAddress.parse("172.16.1.2")),
                heard)
            .encode());
  }

  void send(byte[] pdu) {
    ports.send(
        new Transmission(link, new Frame(MacAddress.ALL_IS, new MacAddress(0x020000000001L), pdu)));
  }

  @Override
  public void close() {
    ports.close();
    poller.close();
  }

  private void hear(Frame frame) {
    try {
      heard = Pdu.decode(frame.payload()) instanceof Hello hello ? hello : heard;
    } catch (MalformedException isHello) {
      // ISO 9542 shares the link.
    }
  }
}
