package io.tyet.app.show;

import io.tyet.app.bgp.PeerStatus;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show status}, {@code show counters} and {@code show problems}. */
final class HealthViews {
  private HealthViews() {}

  static Supplier<Report> counters(RouterState state, ShowOptions options) {
    Map<Counter, Long> totals = state.counters();
    Map<String, Map<Counter, Long>> interfaces = state.interfaceCounters();
    String only = options.subject();
    return () -> {
      if (only != null) {
        Map<Counter, Long> counters = interfaces.get(only);
        if (counters == null) {
          throw new IllegalArgumentException(
              "IS-IS has not run on an interface named '" + only + "'");
        }
        return new Report()
            .text(() -> table("COUNTER", counters))
            .field("counters", () -> counters);
      }
      return new Report()
          .text(() -> table("COUNTER", totals))
          .text(() -> table("KERNEL", options.systemCounters()))
          .field("counters", () -> totals)
          .field("kernel", options::systemCounters)
          .field("interfaces", () -> interfaces);
    };
  }

  static Supplier<Report> status(RouterState state) {
    RouterConfig config = state.config();
    OverloadStatus overload = state.overload();
    Duration uptime = state.uptime().truncatedTo(ChronoUnit.SECONDS);
    Map<String, Duration> times =
        Map.of("uptime", uptime, "overload-on-startup-remaining", overload.startupRemaining());
    Map<String, @Nullable Object> fields =
        new Fields()
            .put("system-id", config.system())
            .put("hostname", config.hostname())
            .put("version", Version.current())
            .put("uptime", uptime)
            .put("areas", config.areas())
            .put("vrf", config.vrf())
            .put("level", config.levels())
            .put("instance", state.iid())
            .put("instances", state.instances())
            .put("topologies", state.topologies().stream().map(TopologyPlan::id).toList())
            .put("metric-style", config.metricStyle())
            .put("autoconfigured", config.autoconf() != null)
            .put("listen-only", config.listenOnly())
            .put("start-up-mode", state.isStarting())
            .put("graceful-restart", state.instance(0).config().gracefulRestart().enabled())
            .put("restart-phase", state.restartPhase())
            .put("fast-reroute", config.fastReroute())
            .put("overloaded", overload.isOverloaded())
            .put(
                "overloaded-topologies",
                state.topologies().stream()
                    .filter(TopologyPlan::overloaded)
                    .map(TopologyPlan::id)
                    .toList())
            .put("overload-method", config.overload().method())
            .put("overload-configured", overload.configured())
            .put("overload-by-command", overload.byCommand())
            .put("overload-on-startup-remaining", overload.startupRemaining())
            .put("node-drained", overload.nodeDrained())
            .put("database-full", overload.databaseFull())
            .put("database-limit-lsps", config.databaseLimit().lsps())
            .put("database-limit-octets", config.databaseLimit().octets())
            .map();
    return () -> {
      Report report =
          new Report()
              .text(
                  new Table<>(List.copyOf(fields.keySet()))
                          .text("FACT", name -> name)
                          .text(
                              "VALUE",
                              name ->
                                  times.containsKey(name)
                                      ? Table.words(times.get(name))
                                      : fields.get(name))
                      ::render);
      fields.forEach((name, value) -> report.field(name, () -> value));
      return report;
    };
  }

  static Supplier<Report> problems(RouterState state, ShowOptions options) {
    List<Problem> problems =
        Stream.of(
                state.problems().stream(),
                options.systemProblems().stream(),
                options.bgpPeers().stream().flatMap(PeerStatus::problems))
            .flatMap(some -> some)
            .toList();
    Hostnames names = new Hostnames(state.hostnames());
    return () ->
        new Report()
            .problems(problems, names)
            .text(() -> problems.isEmpty() ? "No problems.\n" : "");
  }

  private static <K> String table(String heading, Map<K, Long> counters) {
    return new Table<>(List.copyOf(counters.entrySet()))
        .text(heading, Map.Entry::getKey)
        .text("COUNT", Map.Entry::getValue)
        .render();
  }
}
