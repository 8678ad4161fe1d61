package io.tyet.app.show;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteChange;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;

/** An event as a line of {@code tyet watch}. */
public final class EventLines {
  private EventLines() {}

  public static String of(Instant time, Event event, boolean json) {
    String when = time.truncatedTo(ChronoUnit.MILLIS).toString();
    if (!json) {
      return when + " " + event.message().replaceAll("\\p{Cc}", "?") + "\n";
    }
    Fields fields =
        new Fields()
            .put("time", when)
            .put("instance", event instanceof Event.InInstance wrapped ? wrapped.iid() : 0);
    Event inner = event instanceof Event.InInstance wrapped ? wrapped.event() : event;
    return Json.line(
        fields(inner, kind -> fields.put("event", kind)).put("message", inner.message()).map());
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
      case Event.Lost(long count) -> named.apply("lost").put("count", count);
      default -> named.apply("notice");
    };
  }
}
