package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.app.control.Request;
import io.tyet.app.doctor.Doctor;
import io.tyet.app.doctor.Finding;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code tyet doctor}. */
public final class DoctorView {
  /** How the answer starts if all is well, as text and as JSON. */
  private static final List<String> ALL_CLEAR = List.of("Nothing is wrong", "{\"healthy\":true");

  private DoctorView() {}

  /** A query in two steps, like a {@link View}'s, of every instance unless one is named. */
  public static Function<RouterState, Supplier<Report>> snapshot(ShowOptions options) {
    return whole -> {
      Map<String, List<LspStatus>> databases = new LinkedHashMap<>();
      Set<Finding> own = new LinkedHashSet<>();
      Consumer<Problem> note =
          problem ->
              own.add(
                  new Finding(
                      problem.kind(),
                      null,
                      List.of(whole.config().system()),
                      "on this router, " + problem));
      whole
          .databases()
          .forEach((name, state) -> {
            databases.put(
                name,
                Stream.of(Level.values())
                    .flatMap(level -> state.database(level).stream())
                    .toList());
            (isWanted(name, options.request()) ? state.problems() : List.<Problem>of())
                .forEach(note);
          });
      options.systemProblems().forEach(note);
      return () -> report(databases, List.copyOf(own), options.request());
    };
  }

  /** The databases are named as in {@link RouterState#databases}. */
  public static Report report(
      Map<String, List<LspStatus>> databases, List<Finding> others, Request request) {
    List<Finding> findings = new ArrayList<>();
    List<LspStatus> lsps = new ArrayList<>();
    List<String> wanted =
        databases.keySet().stream().filter(name -> isWanted(name, request)).toList();
    if (wanted.isEmpty()) {
      throw new IllegalArgumentException(
          "--instance, and --topology for an ITID, must name one of "
              + databases.keySet()
              + "; the doctor examines all topologies of each");
    }
    for (String name : wanted) {
      List<LspStatus> database = requireNonNull(databases.get(name));
      lsps.addAll(database);
      Doctor.examine(database)
          .forEach(each ->
              findings.add(
                  new Finding(
                      each.kind(),
                      each.level(),
                      each.routers(),
                      (name.equals("0") ? "" : "in instance " + name + ", ") + each.message())));
    }
    findings.addAll(others);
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
            !findings.isEmpty()
                ? table.render()
                : lsps.isEmpty()
                    ? "Nothing is wrong in the hellos, but there is no LSP to examine.\n"
                    : "Nothing is wrong in " + lsps.size() + " LSPs of " + routers + " routers.\n");
  }

  public static boolean isAllClear(String answer) {
    return ALL_CLEAR.stream().anyMatch(answer::startsWith);
  }

  private static boolean isWanted(String name, Request request) {
    String iid = request.option("instance");
    return request.has("topology")
        ? name.equals(iid + "/" + request.option("topology"))
        : iid == null || name.equals(iid) || name.startsWith(iid + "/");
  }
}
