package io.tyet.engine.pulse;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.LargeTlvs;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Supplier;

/** The lost components that wait to be told, many to a pulse, within the rate limit (4.2, 4.3). */
public final class LossReports {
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

  public LossReports(Context context, Supplier<RouterConfig> config, PulseFlooding flooding) {
    this.context = context;
    this.config = config;
    this.flooding = flooding;
    this.timer = context.timers().create(this::send);
  }

  /** A component of one of our summaries went, or came back before that was told. */
  public void componentChanged(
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
  public void leak(Level into, SystemId origin, ReachabilityLoss report) {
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

  public void close() {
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
    Heading heading = waiting.firstEntry().getKey().heading;
    List<ReachabilityLoss> reports =
        take(
            heading,
            settings.lspMtu()
                - PduType.PULSE.headerLength()
                - context.sealer().lspOverhead(heading.into)
                - EXTENDED_SEQUENCE_SIZE);
    if (!flooding.originate(heading.into, List.copyOf(reports))) {
      reports.forEach(report ->
          report.components().forEach(_ -> context.counters().count(Counter.LOSSES_NOT_SENT)));
    } else if (heading.own) {
      reports.forEach(report ->
          context
              .events()
              .accept(new Event.PulseHeard(settings.system(), Scope.of(heading.into), report)));
    }
    quietUntil = context.now() + Math.ceilDiv(1000, pulses.rateLimit());
    timer.at(waiting.isEmpty() ? Timers.NEVER : quietUntil);
  }

  /** As many of the losses under one heading as fit in so many octets. */
  private List<ReachabilityLoss> take(Heading heading, int room) {
    int head = 3 + ReachabilityLoss.size(heading.summary);
    List<IpPrefix> components =
        waiting.keySet().stream()
            .filter(loss -> loss.heading.equals(heading))
            .limit(room / 2)
            .map(Loss::component)
            .toList();
    List<ReachabilityLoss> reports = new ArrayList<>();
    int spare = room;
    for (List<IpPrefix> some :
        LargeTlvs.pack(
            components, ReachabilityLoss::size, Math.min(Tlv.MAX_VALUE, room - 2) - head)) {
      var report = new ReachabilityLoss(heading.down, heading.topology, heading.summary, some);
      spare -= 2 + report.value().length();
      if (spare < 0) {
        break;
      }
      reports.add(report);
      some.forEach(component -> waiting.remove(new Loss(heading, component)));
    }
    return reports;
  }
}
