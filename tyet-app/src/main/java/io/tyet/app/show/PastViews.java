package io.tyet.app.show;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.Calculation;
import io.tyet.engine.model.PastEvent;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code show history} and {@code show spf-log}. Both list the newest last. */
final class PastViews {
  private PastViews() {}

  static Supplier<Report> history(RouterState state) {
    Map<SystemId, String> names = new HashMap<>();
    state.instances().reversed().forEach(iid -> names.putAll(state.instance(iid).hostnames()));
    List<PastEvent> events = state.history();
    return () ->
        new Report()
            .text(() ->
                events.stream()
                    .map(each -> EventLines.of(each.time(), each.event(), names::get, false))
                    .collect(Collectors.joining()))
            .field(
                "events",
                () ->
                    events.stream()
                        .map(each -> EventLines.fields(each.time(), each.event(), names::get))
                        .toList());
  }

  static Supplier<Report> calculations(RouterState state) {
    Map<SystemId, String> names = state.hostnames();
    Table<Calculation> table =
        new Table<>(state.calculations())
            .column("TIME", "time", each -> EventLines.time(each.time()))
            .text(
                "TOOK",
                each -> String.format(Locale.ROOT, "%.1fms", each.duration().toNanos() / 1e6))
            .field("duration", each -> each.duration().toNanos() / 1e9)
            .text(
                "KIND",
                each ->
                    each.spfLevels() == Levels.NONE
                        ? "prefixes only"
                        : "SPF at level " + each.spfLevels())
            .field("spf-levels", each -> each.spfLevels().list())
            .text("ROUTES", PastViews::effects)
            .field("routes-added", Calculation::routesAdded)
            .field("routes-changed", Calculation::routesChanged)
            .field("routes-removed", Calculation::routesRemoved)
            .field("prefixes", Calculation::prefixes)
            .text(
                "CAUSE",
                each ->
                    Stream.concat(
                            each.causes().stream().map(cause -> NamedText.of(cause, names::get)),
                            Stream.of("and " + (each.causeCount() - each.causes().size()) + " more")
                                .filter(_ -> each.causeCount() > each.causes().size()))
                        .toList())
            .field(
                "causes",
                each ->
                    each.causes().stream().map(cause -> NamedText.of(cause, names::get)).toList())
            .field("cause-count", Calculation::causeCount)
            .field("lsps", Calculation::lsps);
    return () -> new Report().table("calculations", table);
  }

  private static List<String> effects(Calculation each) {
    List<String> counts =
        Stream.of(
                each.routesAdded() + " added",
                each.routesChanged() + " changed",
                each.routesRemoved() + " removed")
            .filter(words -> !words.startsWith("0"))
            .toList();
    return counts.isEmpty()
        ? List.of("none changed")
        : List.of(
            String.join(", ", counts),
            (each.routesAdded() + each.routesChanged() + each.routesRemoved() > 1 ? "such as " : "")
                + each.prefixes().getFirst());
  }
}
