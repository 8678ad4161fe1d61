package io.tyet.engine.adjacency;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A circuit's metrics as they are advertised and used now: with drains and reverse metrics. */
public record LinkMetrics(Circuit circuit, Level level) {
  /** The metric from this router. Only the standard topology has narrow TLVs to agree with. */
  public int outward(Topology topology) {
    int configured = circuit.plan().settings().metric(level, topology);
    int raised = outward(configured);
    return topology.equals(Topology.STANDARD)
        ? clamp(
            configured,
            new Ipv6Wait(circuit, level).holdsLink() ? ReverseMetric.DRAIN.raise(raised) : raised)
        : raised;
  }

  /** The pseudonode's metric toward a member. */
  public int fromPseudonode(SystemId member) {
    ReverseMetric offset =
        ReverseMetric.stronger(
            toward(member),
            new Ipv6Wait(circuit, level).holdsMember(member) ? ReverseMetric.DRAIN : null);
    return offset == null ? 0 : clamp(0, offset.raise(0));
  }

  /**
   * The maximum metric takes a link out of use, so it never becomes 63. With narrow metrics alone a
   * reverse metric cannot reach it (RFC 8500 3.1).
   */
  private int clamp(int configured, int raised) {
    MetricStyle style = circuit.plan().style();
    return (style.hasWide() ? raised : configured) == ExtendedIsReach.MAX_METRIC
        ? raised
        : (int) style.clamp(raised);
  }

  private int outward(int configured) {
    int metric = configured;
    for (ReverseMetric offset : offsets()) {
      metric = offset.raise(metric);
    }
    return metric;
  }

  public int outwardTe(int configured) {
    int metric = configured;
    for (ReverseMetric offset : offsets()) {
      metric = offset.raiseTe(metric);
    }
    return metric;
  }

  /** The optional metrics rise too, or their traffic would stay on a drained link. */
  public TosMetrics outwardTos() {
    if (outward(Topology.STANDARD) == ExtendedIsReach.MAX_METRIC) {
      return TosMetrics.NONE;
    }
    Map<MetricKind, Integer> raised =
        new HashMap<>(circuit.plan().settings().tosMetrics().values());
    raised.replaceAll((_, metric) -> Math.min(outward(metric), NarrowMetrics.MAX_METRIC));
    return new TosMetrics(raised);
  }

  /** What a designated router adds to the pseudonode's link to a member (RFC 8500 3.3). */
  public @Nullable ReverseMetric toward(SystemId member) {
    ReverseMetric own = circuit.plan().reverseMetric();
    if (own != null && (own.wholeLan() || member.equals(circuit.plan().system()))) {
      return own;
    }
    List<NeighborFacts> asking = askingNeighbors();
    return asking.stream()
        .filter(facts -> requireNonNull(facts.reverseMetric()).wholeLan())
        .max(Comparator.comparing(NeighborFacts::mac))
        .or(() -> asking.stream().filter(facts -> facts.system().equals(member)).findFirst())
        .map(NeighborFacts::reverseMetric)
        .orElse(null);
  }

  /** This router's request on the link, and each neighbour's. */
  public List<DrainStatus> requests() {
    CircuitPlan plan = circuit.plan();
    List<DrainStatus> requests = new ArrayList<>();
    ReverseMetric own = plan.reverseMetric();
    if (own != null) {
      requests.add(
          new DrainStatus(
              plan.link().name(),
              plan.system(),
              own,
              plan.operating().drain(plan.link().name()) != null || circuit.isDis(level)));
    }
    for (Adjacency adjacency : circuit.upAdjacencies(level)) {
      ReverseMetric theirs = adjacency.facts().reverseMetric();
      if (theirs != null) {
        requests.add(
            new DrainStatus(
                plan.link().name(),
                adjacency.system(),
                theirs,
                plan.settings().acceptReverseMetric()
                    && (!circuit.isBroadcast() || circuit.isDis(level))));
      }
    }
    return requests;
  }

  private List<ReverseMetric> offsets() {
    OperatingState operating = circuit.plan().operating();
    List<ReverseMetric> offsets =
        new ArrayList<>(operating.highMetrics() ? List.of(ReverseMetric.DRAIN) : List.of());
    ReverseMetric drain = operating.drain(circuit.plan().link().name());
    if (drain != null) {
      offsets.add(drain);
    }
    if (!circuit.isBroadcast()) {
      askingNeighbors().forEach(facts -> offsets.add(requireNonNull(facts.reverseMetric())));
    }
    return offsets;
  }

  private List<NeighborFacts> askingNeighbors() {
    return circuit.plan().settings().acceptReverseMetric()
        ? circuit.upAdjacencies(level).stream()
            .map(Adjacency::facts)
            .filter(facts -> facts.reverseMetric() != null)
            .toList()
        : List.of();
  }
}
