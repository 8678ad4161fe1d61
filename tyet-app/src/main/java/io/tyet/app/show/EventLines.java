package io.tyet.app.show;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteChange;
import io.tyet.wire.SystemId;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An event as a line of {@code tyet watch}. */
public final class EventLines {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private EventLines() {}

  /** In UTC, always with milliseconds. */
  public static String time(Instant time) {
    return TIME.format(time);
  }

  public static String of(
      Instant time, Event event, Function<SystemId, @Nullable String> names, boolean json) {
    return json
        ? Json.line(fields(time, event, names).map())
        : time(time) + " " + NamedText.of(event.message(), names).replaceAll("\\p{Cc}", "?") + "\n";
  }

  static Fields fields(Instant time, Event event, Function<SystemId, @Nullable String> names) {
    Fields fields =
        new Fields()
            .put("time", time(time))
            .put("instance", event instanceof Event.InInstance wrapped ? wrapped.iid() : 0);
    Event inner = event instanceof Event.InInstance wrapped ? wrapped.event() : event;
    Map<SystemId, String> named = new TreeMap<>();
    String message = NamedText.of(inner.message(), system -> named.computeIfAbsent(system, names));
    return fields(inner, kind -> fields.put("event", kind))
        .put("message", message)
        .putIfSet("hostnames", named);
  }

  private static Fields fields(Event any, Function<String, Fields> named) {
    return switch (any) {
      case Event.PulseHeard event ->
          named
              .apply("pulse")
              .put("origin", event.origin())
              .put("scope", event.scope())
              .put("topology", event.loss().topology())
              .put("summary", event.loss().summary())
              .put("lost", event.loss().components());
      case Event.AdjacencyChanged event ->
          named
              .apply("adjacency")
              .put("interface", event.interfaceName())
              .put("neighbor", event.neighbor())
              .put("level", event.levels())
              .put("up", event.up())
              .put("reason", event.reason());
      case Event.LinkChanged event ->
          named
              .apply("topology")
              .put("level", event.level())
              .put("topology", event.topology())
              .put("from", event.from())
              .put("to", event.to())
              .put("metric", event.metric());
      case Event.RouteChanged(RouteChange change) -> {
        NextHops hops = change.nextHops();
        yield named
            .apply("route")
            .put("table", change.key().table())
            .put("prefix", change.key().prefix())
            .put("tos", change.key().tos())
            .put(
                "standby",
                hops == null || hops.standby() == null
                    ? null
                    : new Fields()
                        .put("interface", hops.standby().interfaceName())
                        .put("gateway", hops.standby().gateway()))
            .put(
                "next-hops",
                hops == null
                    ? null
                    : hops.list().stream()
                        .map(hop ->
                            new Fields()
                                .put("interface", hop.interfaceName())
                                .put("gateway", hop.gateway()))
                        .toList());
      }
      case Event.ProblemRaised(Problem problem) ->
          named
              .apply("problem")
              .put("kind", problem.kind())
              .put("interface", problem.interfaceName());
      case Event.ProblemCleared(Problem problem) ->
          named
              .apply("problem-cleared")
              .put("kind", problem.kind())
              .put("interface", problem.interfaceName());
      case Event.BfdChanged event ->
          named
              .apply("bfd")
              .put("interface", event.interfaceName())
              .put("address", event.remote())
              .put("up", event.up())
              .put("reason", event.reason());
      case Event.RestartChanged event ->
          named.apply("restart").put("phase", event.phase()).put("reason", event.reason());
      case Event.NeighborRestartChanged event ->
          named
              .apply("neighbor-restart")
              .put("interface", event.interfaceName())
              .put("neighbor", event.neighbor())
              .put("level", event.levels())
              .put("phase", event.phase());
      case Event.CoverageChanged event ->
          named
              .apply("coverage")
              .put("topology", event.topology())
              .put("protected", event.protectedRoutes())
              .put("routes", event.routes());
      case Event.DrainChanged event ->
          named
              .apply("drain")
              .put("interface", event.interfaceName())
              .put("drained", event.drained());
      case Event.Lost(long count) -> named.apply("lost").put("count", count);
      default -> named.apply("notice");
    };
  }
}
