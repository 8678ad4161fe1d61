package io.tyet.engine.extension.osi;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.EndSystem;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Nsap;
import io.tyet.wire.pdu.Clnp;
import io.tyet.wire.pdu.EndSystemHello;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** CLNP and ES-IS in one instance. Only the standard one can have them turned on. */
public final class Osi implements Extension {
  /** The most data for which the response, with the request inside it, still fits in a PDU. */
  private static final int LARGEST_ECHO = 65_000;

  private @Nullable OsiProcess process;

  @Override
  public List<Tlv> helloTlvs(RouterConfig config, CircuitPlan circuit) {
    return config.osi().forward() ? List.of(ProtocolsSupported.CLNP) : List.of();
  }

  @Override
  public RoutingExtension attach(RoutingCore core) {
    process = new OsiProcess(core);
    return process;
  }

  @Override
  public void receive(Circuit circuit, Frame frame) throws MalformedException {
    if (process == null || !process.isOn()) {
      return;
    }
    int protocol = frame.payload()[0] & 0xFF;
    if (protocol == IsHello.DISCRIMINATOR) {
      Hosts hosts = process.hosts();
      EndSystemHello.decode(frame.payload())
          .ifPresent(hello -> hosts.hear(circuit, frame.source(), hello));
    } else if (protocol == Clnp.DISCRIMINATOR
        && (!circuit.isBroadcast() || frame.destination().equals(circuit.plan().mac()))) {
      process.forwarder().receive(circuit, frame);
    }
  }

  public void echo(Nsap destination, int lifetime, int size, Consumer<EchoResult> listener) {
    if (process == null || !process.isOn()) {
      throw new IllegalArgumentException(
          "this router does not forward CLNP; set 'osi: {forward: true}'");
    }
    if (lifetime < 1 || lifetime > 255 || size < 0 || size > LARGEST_ECHO) {
      throw new IllegalArgumentException(
          "an echo has a lifetime from 1 to 255, and up to " + LARGEST_ECHO + " octets of data");
    }
    process.forwarder().echo(destination, lifetime, size, listener);
  }

  public List<EndSystem> endSystems(long now) {
    return process == null
        ? List.of()
        : process.hosts().all().stream()
            .map(host ->
                new EndSystem(
                    host.address(),
                    host.circuit().plan().link().name(),
                    host.mac(),
                    Duration.ofMillis(host.expiry().deadline() - now)))
            .toList();
  }
}
