package io.tyet.engine.extension.pulse;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.Topology;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.runtime.Context;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;

/** Pulses in one routing process: their acceptance tests, their events, and their leaking. */
final class PulseProcess implements RoutingExtension {
  private final Context context;
  private final RoutingCore process;
  private final PulseFlooding flooding;
  private final LossReports losses;

  PulseProcess(RoutingCore process) {
    this.context = process.context();
    this.process = process;
    this.flooding = new PulseFlooding(context, process::config, process::served);
    this.losses = new LossReports(context, process::config, flooding);
  }

  /** New settings start the summaries afresh, which would hide a loss that awaits its SPF. */
  @Override
  public void beforeReconfiguration() {
    if (process.config().pulses() != null) {
      process.calculateNow();
    }
  }

  @Override
  public void componentChanged(
      Level into, Topology topology, IpPrefix summary, IpPrefix component, boolean reachable) {
    losses.componentChanged(into, topology.id(), summary, component, reachable);
  }

  @Override
  public void receive(Circuit circuit, Frame frame, Pdu pdu) {
    if (pdu instanceof Pulse pulse) {
      receive(circuit, frame, pdu, pulse.scope());
    } else if (pdu instanceof PulseAck ack) {
      receive(circuit, frame, pdu, ack.scope());
    }
  }

  private void receive(Circuit circuit, Frame frame, Pdu pdu, Scope scope) {
    MacAddress source = frame.source();
    List<Level> levels =
        (scope.levels() == Levels.NONE ? Levels.BOTH : scope.levels())
            .list().stream().filter(level -> circuit.upAdjacency(level, source) != null).toList();
    if (process.config().pulses() == null || levels.isEmpty()) {
      circuit
          .counters()
          .count(levels.isEmpty() ? Counter.DROPPED_NO_ADJACENCY : Counter.DROPPED_PULSES);
      return;
    }
    if (!process.isGenuine(circuit, frame, pdu)) {
      return;
    }
    if (pdu instanceof PulseAck ack) {
      flooding.receive(circuit, source, ack);
    } else if (pdu instanceof Pulse pulse
        && isAcceptable(circuit, source, pulse)
        && flooding.receive(circuit, levels.getFirst(), source, pulse)) {
      Tlvs.all(pulse.tlvs(), ReachabilityLoss.class)
          .forEach(loss -> heard(pulse.entry().id().system(), scope, loss));
    }
  }

  @Override
  public void close() {
    losses.close();
    flooding.close();
  }

  private boolean isAcceptable(Circuit circuit, MacAddress source, Pulse pulse) {
    if (!pulse.checksumHolds()) {
      circuit.discard(source, Counter.DROPPED_BAD_CHECKSUM, "a pulse has a wrong checksum");
      return false;
    }
    // A copy of one that is remembered is no replay: it needs its acknowledgement.
    String replayed =
        flooding.isNew(circuit, pulse)
            ? process.guard().replay(circuit.plan().link().name(), pulse)
            : null;
    if (replayed != null) {
      circuit.discard(source, Counter.DROPPED_REPLAY, replayed);
    }
    return replayed == null;
  }

  private void heard(SystemId origin, Scope scope, ReachabilityLoss loss) {
    context.events().accept(new Event.PulseHeard(origin, scope, loss));
    if (process.config().levels() != Levels.BOTH
        || process.config().listenOnly()
        || scope.isCircuit()
        || scope.levels() == Levels.BOTH) {
      return;
    }
    if (scope.levels() == Levels.L1 && !loss.down()) {
      losses.leak(Level.L2, origin, loss);
    } else if (scope.levels() == Levels.L2 && !isFromOurArea(origin, loss)) {
      losses.leak(Level.L1, origin, loss);
    }
  }

  /** The summary may have gone with its last component, so its sender counts too (4.3). */
  private boolean isFromOurArea(SystemId origin, ReachabilityLoss loss) {
    return process.ribs().stream()
        .anyMatch(rib ->
            rib.reaches(Level.L1, origin)
                || (rib.plan().id().id() == loss.topology() && rib.areaAdvertises(loss.summary())));
  }
}
