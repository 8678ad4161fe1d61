package io.tyet.engine;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.pdu.Snp;
import org.jspecify.annotations.Nullable;

/** The acceptance tests that a frame passes on its way to a circuit or a database. */
final class Receiver {
  private final Circuits circuits;
  private final RoutingProcess process;

  Receiver(Circuits circuits, RoutingProcess process) {
    this.circuits = circuits;
    this.process = process;
  }

  void receive(Circuit circuit, Frame frame) {
    MacAddress source = frame.source();
    Pdu pdu;
    try {
      if (frame.payload().length > 0 && (frame.payload()[0] & 0xFF) == IsHello.DISCRIMINATOR) {
        IsHello.decode(frame.payload()).ifPresent(circuit::receive);
        return;
      }
      pdu = Pdu.decode(frame.payload());
    } catch (MalformedException e) {
      drop(circuit, source, Counter.DROPPED_MALFORMED, e.reason());
      return;
    }
    circuit
        .counters()
        .count(
            switch (pdu) {
              case Hello _ -> Counter.HELLOS_RECEIVED;
              case Lsp _ -> Counter.LSPS_RECEIVED;
              case Csnp _ -> Counter.CSNPS_RECEIVED;
              case Psnp _ -> Counter.PSNPS_RECEIVED;
            });
    if (!pdu.header().allowsThreeAreas()) {
      drop(
          circuit,
          source,
          Counter.DROPPED_MAX_AREA_ADDRESSES,
          "its sender allows " + pdu.header().maxAreaAddresses() + " area addresses, not 3");
      return;
    }
    switch (pdu) {
      case Hello hello -> receive(circuit, source, hello);
      case Lsp lsp -> receive(circuit, source, lsp);
      case Snp snp -> {
        if (sender(circuit, snp.level(), source) != null) {
          process.level(snp.level()).update().receive(circuit, snp);
        }
      }
    }
  }

  private void receive(Circuit circuit, MacAddress source, Hello hello) {
    if (circuits.isOwn(source) && hello.source().equals(circuit.plan().system())) {
      circuit.counters().count(Counter.HELLOS_REFUSED);
      circuit.report(
          Problem.Kind.LOOPED_LINK,
          source,
          "hears this router's own hellos, from " + source + ": two of its ports share a segment");
    } else {
      circuit.receive(hello, source);
    }
  }

  private void receive(Circuit circuit, MacAddress source, Lsp lsp) {
    Adjacency sender = sender(circuit, lsp.level(), source);
    if (sender == null) {
      return;
    }
    // RFC 3719 7 and 8. A purge's checksum is not checked (ISO 10589 7.3.16.4).
    if (!lsp.isPurge() && !lsp.checksumHolds()) {
      drop(
          circuit,
          source,
          Counter.DROPPED_BAD_CHECKSUM,
          "LSP " + lsp.id() + " has a wrong checksum");
    } else if (lsp.sequence() == 0) {
      drop(
          circuit, source, Counter.DROPPED_MALFORMED, "LSP " + lsp.id() + " has sequence number 0");
    } else {
      process.level(lsp.level()).update().receive(circuit, sender, lsp);
    }
  }

  private static @Nullable Adjacency sender(Circuit circuit, Level level, MacAddress source) {
    Adjacency sender = circuit.upAdjacency(level, source);
    if (sender == null) {
      circuit.counters().count(Counter.DROPPED_NO_ADJACENCY);
    }
    return sender;
  }

  private static void drop(Circuit circuit, MacAddress source, Counter cause, String why) {
    circuit.counters().count(cause);
    circuit.report(Problem.Kind.BAD_PDU, cause, "dropped a PDU from " + source + ": " + why);
  }
}
