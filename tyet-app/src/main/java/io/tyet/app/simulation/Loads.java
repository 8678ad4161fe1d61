package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.show.Fields;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The traffic on each link, with each router sharing what it has evenly among its equal paths. */
final class Loads {
  private final Map<Direction, Double> rates = new HashMap<>();
  private final Simulation simulation;
  private double lost;

  /**
   * One direction of a cable, or of one router's link to a LAN.
   *
   * @param outward whether it is what the end sends, and not what it gets from a LAN
   */
  record Direction(Plan.Wire wire, Plan.End end, boolean outward) {
    String from() {
      return outward ? end.node() : "LAN";
    }

    String to() {
      return !outward
          ? end.node()
          : wire.lan() ? "LAN" : wire.ends().get(1 - wire.ends().indexOf(end)).node();
    }

    @Override
    public String toString() {
      return outward
          ? end.node() + " " + end.interfaceName() + " > " + to()
          : "LAN > " + end.node() + " " + end.interfaceName();
    }
  }

  /**
   * A direction's traffic in bits per second.
   *
   * @param failure the one that causes it, or null
   */
  record Load(
      Direction direction, double rate, @Nullable Bandwidth bandwidth, @Nullable String failure) {
    static final Comparator<Load> BUSIEST_FIRST =
        Comparator.comparing((Load each) -> Objects.requireNonNullElse(each.percent(), -1.0))
            .thenComparingDouble(Load::rate)
            .reversed()
            .thenComparing(each -> each.direction.toString());

    @Nullable Double percent() {
      return bandwidth == null ? null : 100 * rate / bandwidth.bitsPerSecond();
    }

    Fields fields() {
      return new Fields()
          .put("from", direction.from())
          .put("to", direction.to())
          .put("interface", direction.end.interfaceName())
          .put("rate", Math.round(rate))
          .put("bandwidth", bandwidth == null ? null : bandwidth.bitsPerSecond())
          .put("percent", percent())
          .putIfSet("failure", failure);
    }

    @Override
    public String toString() {
      return direction
          + " carries "
          + words(rate)
          + (bandwidth == null
              ? ""
              : String.format(Locale.ROOT, " of %s (%.0f%%)", bandwidth, percent()))
          + (failure == null ? "" : " after the failure of " + failure);
    }
  }

  /** The demands from or to a node that has failed are gone with it. */
  Loads(Simulation simulation, @Nullable String failedNode) {
    this.simulation = simulation;
    Predicate<String> present =
        node -> !node.equals(failedNode) && simulation.network().router(node).isRunning();
    simulation.plan().demands().stream()
        .filter(each -> present.test(each.from()) && present.test(each.to()))
        .collect(Collectors.groupingBy(Plan.Demand::to, LinkedHashMap::new, Collectors.toList()))
        .forEach(this::spread);
  }

  /** The directions that carry anything, the busiest first. */
  List<Load> all(@Nullable String failure) {
    return rates.entrySet().stream()
        .map(each -> new Load(each.getKey(), each.getValue(), bandwidth(each.getKey()), failure))
        .sorted(Load.BUSIEST_FIRST)
        .toList();
  }

  /** The traffic that is dropped or loops, in bits per second. */
  double lost() {
    return lost;
  }

  static String words(double rate) {
    return new Bandwidth(BigDecimal.valueOf(rate).round(new MathContext(4)).longValue()).toString();
  }

  private @Nullable Bandwidth bandwidth(Direction direction) {
    LinkTe te =
        simulation
            .plan()
            .node(direction.end.node())
            .config()
            .settingsFor(direction.end.interfaceName())
            .map(InterfaceConfig::te)
            .orElse(LinkTe.NONE);
    return direction.wire.bandwidth() != null
        ? direction.wire.bandwidth()
        : Bandwidth.ZERO.equals(te.maxBandwidth()) ? null : te.maxBandwidth();
  }

  /**
   * A place passes its traffic on once all that leads to it has. Traffic that comes round again is
   * lost.
   */
  private void spread(String to, List<Plan.Demand> demands) {
    Forwarding.Journey journey =
        simulation.journey(
            simulation.plan().node(to).ownAddresses().stream()
                .min(Comparator.comparing(IpAddress::family))
                .orElseThrow());
    Map<String, Double> waiting = new HashMap<>();
    Deque<String> order = new ArrayDeque<>();
    demands.forEach(each -> visit(each.from(), journey, waiting, order));
    demands.forEach(
        each -> waiting.merge(each.from(), (double) each.rate().bitsPerSecond(), Double::sum));
    for (String place : order) {
      double rate = requireNonNull(waiting.remove(place));
      Forwarding.Onward onward = journey.at(place);
      lost +=
          onward.arrived() ? 0 : rate * (onward.ways() - onward.crossings().size()) / onward.ways();
      for (Forwarding.Crossing each : onward.crossings()) {
        double share = rate / onward.ways();
        rates.merge(new Direction(each.wire(), each.near(), true), share, Double::sum);
        if (each.wire().lan()) {
          rates.merge(new Direction(each.wire(), each.far(), false), share, Double::sum);
        }
        lost +=
            waiting.computeIfPresent(each.place(), (_, before) -> before + share) == null
                ? share
                : 0;
      }
    }
  }

  private static void visit(
      String place, Forwarding.Journey journey, Map<String, Double> seen, Deque<String> order) {
    if (seen.putIfAbsent(place, 0.0) == null) {
      journey.at(place).crossings().forEach(each -> visit(each.place(), journey, seen, order));
      order.addFirst(place);
    }
  }
}
