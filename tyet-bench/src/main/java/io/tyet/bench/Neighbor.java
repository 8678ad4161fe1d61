package io.tyet.bench;

import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.engine.model.Transmission;
import io.tyet.linux.link.PacketPorts;
import io.tyet.linux.netns.Namespace;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.IpAddress;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.LspEntry;
import java.io.IOException;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** A scripted neighbour of the router in a race. It keeps the adjacency up and acknowledges. */
final class Neighbor implements AutoCloseable {
  private final SystemId system;
  private final List<IpAddress> addresses;
  private final int link;
  private final PacketPorts ports;
  private final List<LspEntry> unacknowledged = new ArrayList<>();
  private final Map<LspId, Arrival> arrivals = new HashMap<>();

  /** The latest version of an LSP, and when it first came, in nanoseconds. */
  record Arrival(long sequence, long at) {}

  Neighbor(SystemId system, List<IpAddress> addresses, Namespace namespace, Poller poller)
      throws IOException {
    this.system = system;
    this.addresses = addresses;
    this.link = namespace.inside(() -> NetworkInterface.getByName("eth1").getIndex());
    this.ports = new PacketPorts(poller, new SystemStatus(_ -> {}), (_, frame) -> receive(frame));
    var _ =
        namespace.inside(() -> {
          ports.follow(Map.of(link, Set.of(MacAddress.ALL_IS)));
          return link;
        });
  }

  void send(Pdu pdu) {
    ports.send(
        new Transmission(
            link,
            new Frame(
                MacAddress.ALL_IS,
                new MacAddress(0x020000000000L + system.value()),
                pdu.encode())));
  }

  void acknowledge() {
    SyntheticNetwork.acknowledge(system, unacknowledged).forEach(this::send);
    unacknowledged.clear();
  }

  /** When an LSP arrived, if it has. */
  OptionalLong arrival(Lsp lsp) {
    Arrival arrival = arrivals.get(lsp.id());
    return arrival == null || arrival.sequence < lsp.sequence()
        ? OptionalLong.empty()
        : OptionalLong.of(arrival.at);
  }

  boolean hasLsps() {
    return !arrivals.isEmpty();
  }

  @Override
  public void close() {
    ports.close();
  }

  private void receive(Frame frame) {
    long now = System.nanoTime();
    try {
      Pdu pdu = Pdu.decode(frame.payload());
      if (pdu instanceof Hello hello) {
        send(SyntheticNetwork.hello(system, addresses, hello));
      } else if (pdu instanceof Lsp lsp) {
        unacknowledged.add(lsp.entry());
        arrivals.merge(
            lsp.id(),
            new Arrival(lsp.sequence(), now),
            (old, next) -> next.sequence > old.sequence ? next : old);
      }
    } catch (MalformedException isHello) {
      // Tyet also greets with ISO 9542.
    }
  }
}
