package io.tyet.app.show;

import io.tyet.app.doctor.Doctor;
import io.tyet.app.doctor.Finding;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code tyet doctor}. */
public final class DoctorView {
  /** How the answer starts if all is well, as text and as JSON. */
  private static final List<String> ALL_CLEAR = List.of("Nothing is wrong", "{\"healthy\":true");

  private DoctorView() {}

  /** A query in two steps, like a {@link View}'s. */
  public static Function<RouterState, Supplier<Report>> snapshot(ShowOptions options) {
    return whole -> {
      RouterState state = options.narrow(whole);
      List<LspStatus> lsps =
          Stream.of(Level.values()).flatMap(level -> state.database(level).stream()).toList();
      List<Finding> own =
          Stream.concat(state.problems().stream(), options.systemProblems().stream())
              .map(problem ->
                  new Finding(
                      problem.kind(),
                      null,
                      List.of(state.config().system()),
                      "on this router, " + problem))
              .toList();
      return () -> report(lsps, own);
    };
  }

  public static Report report(List<LspStatus> lsps, List<Finding> others) {
    List<Finding> findings =
        Stream.concat(
                Stream.of(Level.values()).flatMap(level -> Doctor.examine(lsps, level).stream()),
                others.stream())
            .toList();
    Table<Finding> table =
        new Table<>(findings)
            .column("KIND", "kind", Finding::kind)
            .column("LEVEL", "level", Finding::level)
            .field("routers", Finding::routers)
            .column("FINDING", "message", Finding::message);
    long routers = lsps.stream().map(each -> each.lsp().id().system()).distinct().count();
    return new Report()
        .field("healthy", findings::isEmpty)
        .field("lsps", lsps::size)
        .field("findings", table::json)
        .text(() ->
            findings.isEmpty()
                ? "Nothing is wrong in " + lsps.size() + " LSPs of " + routers + " routers.\n"
                : table.render());
  }

  public static boolean isAllClear(String answer) {
    return ALL_CLEAR.stream().anyMatch(answer::startsWith);
  }
}
