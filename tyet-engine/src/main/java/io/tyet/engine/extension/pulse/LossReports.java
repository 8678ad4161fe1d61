package io.tyet.engine.extension.pulse;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.parts.Runs;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.Supplier;

/** The lost components that wait to be told, many to a pulse, within the rate limit (4.2, 4.3). */
final class LossReports {
  private static final int MOST_WAITING = 50_000;

  /** After so long, in ms, a loss is no longer news. */
  private static final long PATIENCE = 60_000;

  private static final int EXTENDED_SEQUENCE_SIZE = 14;

  private final Context context;
  private final Supplier<RouterConfig> config;
  private final PulseFlooding flooding;
  private final Timers.Timer timer;
  private final SequencedMap<Loss, Long> waiting = new LinkedHashMap<>();
  private long quietUntil = Long.MIN_VALUE;

  private record Heading(Level into, boolean down, int topology, IpPrefix summary, boolean own) {}

  private record Loss(Heading heading, IpPrefix component) {}

  private record Report(ReachabilityLoss tlv, boolean own) {}

  LossReports(Context context, Supplier<RouterConfig> config, PulseFlooding flooding) {
    this.context = context;
    this.config = config;
    this.flooding = flooding;
    this.timer = context.timers().create(this::send);
  }

  /** A component of one of our summaries went, or came back before that was told. */
  void componentChanged(
      Level into, int topology, IpPrefix summary, IpPrefix component, boolean reachable) {
    Loss loss =
        new Loss(
            new Heading(
                into,
                into == Level.L1 && config.get().levels() == Levels.BOTH,
                topology,
                summary,
                true),
            component);
    if (reachable) {
      waiting.remove(loss);
    } else {
      add(loss);
    }
  }

  /** Repeats at a level what policy allows of another router's report. */
  void leak(Level into, SystemId origin, ReachabilityLoss report) {
    PulseConfig settings = requireNonNull(config.get().pulses());
    Policy policy = into == Level.L2 ? settings.leakUp() : settings.leakDown();
    Heading heading =
        new Heading(into, into == Level.L1, report.topology(), report.summary(), false);
    for (IpPrefix component : report.components()) {
      if (policy.decide(
              component, PrefixAttributes.NONE, List.of(new RouteSource.Advertiser(origin)))
          != null) {
        add(new Loss(heading, component));
      }
    }
  }

  void close() {
    timer.cancel();
  }

  private void add(Loss loss) {
    if (waiting.size() == MOST_WAITING) {
      context.counters().count(Counter.LOSSES_NOT_SENT);
    } else {
      waiting.putIfAbsent(loss, context.now());
      timer.noLaterThan(Math.max(context.now(), quietUntil));
    }
  }

  private void send() {
    RouterConfig settings = config.get();
    PulseConfig pulses = settings.pulses();
    while (!waiting.isEmpty()
        && (pulses == null
            || !settings.levels().has(waiting.firstEntry().getKey().heading.into)
            || waiting.firstEntry().getValue() + PATIENCE < context.now())) {
      waiting.pollFirstEntry();
      context.counters().count(Counter.LOSSES_NOT_SENT);
    }
    if (pulses == null || waiting.isEmpty()) {
      return;
    }
    Level into = waiting.firstEntry().getKey().heading.into;
    List<Report> reports =
        take(
            into,
            settings.lspMtu()
                - PduType.PULSE.headerLength()
                - context.signingKeys().lspOverhead(into)
                - EXTENDED_SEQUENCE_SIZE);
    boolean sent = flooding.originate(into, reports.stream().<Tlv>map(Report::tlv).toList());
    for (Report report : reports) {
      if (!sent) {
        report.tlv.components().forEach(_ -> context.counters().count(Counter.LOSSES_NOT_SENT));
      } else if (report.own) {
        context
            .events()
            .accept(new Event.PulseHeard(settings.system(), Scope.of(into), report.tlv));
      }
    }
    quietUntil = context.now() + Math.ceilDiv(1000, pulses.rateLimit());
    timer.at(waiting.isEmpty() ? Timers.NEVER : quietUntil);
  }

  /** As many of the oldest losses for a level as fit in so many octets. */
  private List<Report> take(Level into, int room) {
    Map<Heading, List<IpPrefix>> oldest = new LinkedHashMap<>();
    waiting.keySet().stream()
        .filter(loss -> loss.heading.into == into)
        .limit(room / 2)
        .forEachOrdered(loss ->
            oldest.computeIfAbsent(loss.heading, _ -> new ArrayList<>()).add(loss.component));
    List<Report> reports = new ArrayList<>();
    int spare = room;
    for (Map.Entry<Heading, List<IpPrefix>> each : oldest.entrySet()) {
      Heading heading = each.getKey();
      int most = Math.min(Tlv.MAX_VALUE, room - 2) - 3 - ReachabilityLoss.size(heading.summary);
      for (List<IpPrefix> some : Runs.pack(each.getValue(), ReachabilityLoss::size, most)) {
        var tlv = new ReachabilityLoss(heading.down, heading.topology, heading.summary, some);
        spare -= 2 + tlv.value().length();
        if (spare < 0) {
          return reports;
        }
        reports.add(new Report(tlv, heading.own));
        some.forEach(component -> waiting.remove(new Loss(heading, component)));
      }
    }
    return reports;
  }
}
