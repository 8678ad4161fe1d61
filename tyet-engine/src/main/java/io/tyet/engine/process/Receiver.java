package io.tyet.engine.process;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.autoconf.Autoconfigurator;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.security.Guard;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Snp;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.RouterFingerprint;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The acceptance tests that a frame passes on its way to a circuit or a database. */
final class Receiver {
  /** Ethernet pads a shorter PDU to this. */
  private static final int PADDED_LENGTH = 43;

  private final Circuits circuits;
  private final Map<Integer, RoutingProcess> processes;

  private final Guard guard;
  private final OverloadHeadStart headStart;
  private final Runnable databaseFull;
  private final Supplier<@Nullable Autoconfigurator> autoconf;

  Receiver(
      Circuits circuits,
      Map<Integer, RoutingProcess> processes,
      Guard guard,
      OverloadHeadStart headStart,
      Supplier<@Nullable Autoconfigurator> autoconf,
      Runnable databaseFull) {
    this.databaseFull = databaseFull;
    this.guard = guard;
    this.headStart = headStart;
    this.autoconf = autoconf;
    this.circuits = circuits;
    this.processes = processes;
  }

  /** The ITID is that of an LSP or SNP. */
  void receive(Circuit circuit, Frame frame, Pdu pdu, int itid) {
    MacAddress source = frame.source();
    circuit
        .counters()
        .count(
            switch (pdu) {
              case Hello _ -> Counter.HELLOS_RECEIVED;
              case Lsp _ -> Counter.LSPS_RECEIVED;
              case Csnp _ -> Counter.CSNPS_RECEIVED;
              case Psnp _ -> Counter.PSNPS_RECEIVED;
              case Pulse _ -> Counter.PULSES_RECEIVED;
              case PulseAck _ -> Counter.PULSE_ACKS_RECEIVED;
            },
            levels(pdu));
    if (!pdu.header().allowsThreeAreas()) {
      circuit.discard(
          source,
          Counter.DROPPED_MAX_AREA_ADDRESSES,
          "its sender allows " + pdu.header().maxAreaAddresses() + " area addresses, not 3");
      return;
    }
    if (pdu instanceof Hello hello) {
      if (isGenuine(guard, circuit, frame, pdu, _ -> {})) {
        receive(circuit, source, hello);
      }
      return;
    }
    RoutingProcess process = circuit.serves(itid) ? processes.get(itid) : null;
    if (process == null) {
      circuit.counters().count(Counter.DROPPED_WRONG_INSTANCE);
    } else if (!(pdu instanceof Lsp || pdu instanceof Snp)) {
      process.extensions().forEach(each -> each.receive(circuit, frame, pdu));
    } else if (isGenuine(
        process.guard(),
        circuit,
        frame,
        pdu,
        lsp -> process.level(lsp.level()).update().receiveUnauthentic(lsp))) {
      if (pdu instanceof Lsp lsp && hasLostItsEnd(lsp, frame.payload())) {
        circuit.discard(
            source, Counter.DROPPED_MALFORMED, "LSP " + lsp.id() + " has a damaged length");
      } else if (pdu instanceof Lsp lsp) {
        receive(process, circuit, source, lsp);
      } else if (pdu instanceof Snp snp) {
        receive(process, circuit, source, snp);
      }
    }
  }

  static boolean isGenuine(
      Guard guard, Circuit circuit, Frame frame, Pdu pdu, Consumer<Lsp> unauthentic) {
    CircuitPlan plan = circuit.plan();
    String forged = guard.objection(plan.settings(), pdu, frame.payload());
    if (forged != null) {
      circuit.counters().count(Counter.DROPPED_AUTHENTICATION, levels(pdu));
      String kind =
          pdu instanceof Hello
              ? "hello"
              : pdu instanceof Lsp ? "LSP" : pdu instanceof Pulse ? "pulse" : "SNP";
      Levels levels = levels(pdu);
      String what =
          pdu instanceof Lsp lsp ? "LSP " + lsp.id() : (pdu instanceof Snp ? "an " : "a ") + kind;
      circuit.report(
          Problem.Kind.AUTHENTICATION_FAILED,
          List.of(kind, levels),
          "authentication failed for "
              + what
              + " from "
              + frame.source()
              + (levels == Levels.NONE ? "" : " at level " + levels)
              + ": "
              + forged);
      if (pdu instanceof Lsp lsp
          && lsp.checksumHolds()
          && circuit.upAdjacency(lsp.level(), frame.source()) != null) {
        unauthentic.accept(lsp);
      }
      return false;
    }
    String replayed = guard.replay(plan.link().name(), plan.settings(), pdu);
    if (replayed != null) {
      circuit.counters().count(Counter.DROPPED_REPLAY);
      circuit.report(
          Problem.Kind.REPLAY, "", "dropped a PDU from " + frame.source() + ": " + replayed);
    }
    return replayed == null;
  }

  private void receive(Circuit circuit, MacAddress source, Hello hello) {
    Autoconfigurator self = autoconf.get();
    RouterFingerprint theirs = RouterFingerprint.in(hello.tlvs()).orElse(null);
    boolean ourId = hello.source().equals(circuit.plan().system());
    // A clone has our MAC address too, and a port seldom hears itself.
    boolean clone =
        self != null
            && theirs != null
            && !self.isEcho(theirs)
            && (source.equals(circuit.plan().mac())
                || !theirs.fingerprint().equals(self.identity().fingerprint()));
    if (ourId && circuits.isOwn(source) && !clone) {
      circuit.counters().count(Counter.HELLOS_REFUSED);
      circuit.report(
          Problem.Kind.LOOPED_LINK,
          source,
          "hears this router's own hellos, from " + source + ": two of its ports share a segment");
    } else if ((self == null) != (theirs == null)) {
      // RFC 8196 3.4.2
      circuit.refuse(
          hello,
          source,
          Problem.Kind.AUTOCONF_MISMATCH,
          self == null
              ? "it is autoconfigured and this router is not"
              : "this router is autoconfigured and it is not");
    } else if (ourId && self != null && theirs != null) {
      self.duplicateHello(hello.source(), theirs);
    } else {
      headStart.deliver(
          circuit, hello, source, each -> each.equals(circuits.on(each.plan().link().index())));
    }
  }

  private static void receive(RoutingProcess process, Circuit circuit, MacAddress source, Snp snp) {
    Adjacency sender = sender(circuit, snp.level(), source);
    if (sender != null) {
      circuit.hearFloodingParameters(source, snp.tlvs(FloodingParameters.TYPE));
      process.level(snp.level()).update().receive(circuit, sender, snp);
    }
  }

  private void receive(RoutingProcess process, Circuit circuit, MacAddress source, Lsp lsp) {
    Adjacency sender = sender(circuit, lsp.level(), source);
    if (sender == null) {
      return;
    }
    // RFC 3719 7 and 8. A purge's checksum is not checked (ISO 10589 7.3.16.4).
    if (!lsp.isPurge() && !lsp.checksumHolds()) {
      circuit.discard(
          source, Counter.DROPPED_BAD_CHECKSUM, "LSP " + lsp.id() + " has a wrong checksum");
    } else if (lsp.sequence() == 0) {
      circuit.discard(
          source, Counter.DROPPED_MALFORMED, "LSP " + lsp.id() + " has sequence number 0");
    } else if (!lsp.id().system().equals(process.config().system())
        && !process
            .level(lsp.level())
            .update()
            .database()
            .hasRoomFor(lsp, process.config().databaseLimit())) {
      // ISO 10589 7.3.19
      circuit.counters().count(Counter.DROPPED_DATABASE_FULL, levels(lsp));
      databaseFull.run();
    } else {
      UpdateProcess update = process.level(lsp.level()).update();
      Autoconfigurator self = autoconf.get();
      if (self != null && lsp.id().equals(circuit.plan().system().node().fragment(0))) {
        StoredLsp ours = update.database().get(lsp.id());
        self.duplicateLsp(
            lsp,
            ours == null
                || lsp.sequence() > ours.lsp().sequence()
                || (lsp.sequence() == ours.lsp().sequence()
                    && lsp.checksum() != ours.lsp().checksum()));
      }
      update.receive(circuit, sender, lsp);
    }
  }

  /**
   * The checksum covers neither the length nor a loss of final zeros. They are then still in the
   * frame, after a TLV that is cut short.
   */
  private static boolean hasLostItsEnd(Lsp lsp, byte[] payload) {
    return payload.length > Math.max(lsp.length(), PADDED_LENGTH)
        && IntStream.range(lsp.length(), payload.length).allMatch(at -> payload[at] == 0)
        && lsp.tlvs().stream().anyMatch(tlv -> tlv instanceof MalformedTlv bad && bad.isCutShort());
  }

  private static Levels levels(Pdu pdu) {
    return switch (pdu) {
      case LanHello hello -> Levels.of(hello.level());
      case PointToPointHello hello -> hello.circuitType();
      case Lsp lsp -> Levels.of(lsp.level());
      case Snp snp -> Levels.of(snp.level());
      case Pulse _, PulseAck _ -> Levels.NONE;
    };
  }

  private static @Nullable Adjacency sender(Circuit circuit, Level level, MacAddress source) {
    Adjacency sender = circuit.upAdjacency(level, source);
    if (sender == null) {
      circuit.counters().count(Counter.DROPPED_NO_ADJACENCY);
    }
    return sender;
  }
}
