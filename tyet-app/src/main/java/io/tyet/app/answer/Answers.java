package io.tyet.app.answer;

import io.tyet.app.control.Answer;
import io.tyet.app.control.Request;
import io.tyet.app.export.Export;
import io.tyet.app.show.DoctorView;
import io.tyet.app.show.PathView;
import io.tyet.app.show.Report;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.engine.RouterState;
import io.tyet.wire.Level;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Carries out each request that needs the router alone, and not its process. */
public record Answers(RouterAccess router) {
  private static final Set<String> LARGE =
      Set.of(
          "path",
          "doctor",
          "export",
          "database",
          "routes",
          "osi-routes",
          "topology",
          "te",
          "fast-reroute",
          "segment-routing",
          "state");

  /** Whether a request takes a snapshot that grows with the network. */
  public static boolean isLarge(Request request) {
    return LARGE.contains(Objects.requireNonNullElse(request.option("view"), request.command()));
  }

  /** Gives the answer, or throws the text of a refusal. */
  public Answer to(Request request) throws IOException {
    MaintenanceRequests maintenance = new MaintenanceRequests(router);
    try {
      return switch (request.command()) {
        case "show" -> report(request, View.of(request)::snapshot);
        case "path" -> report(request, PathView::snapshot);
        case "doctor" -> report(request, DoctorView::snapshot);
        case "export" ->
            Answer.of(
                Export.of(
                    router.inspect(whole -> {
                      RouterState state = new ShowOptions(request).narrow(whole);
                      return Stream.of(Level.values())
                          .flatMap(level -> state.database(level).stream())
                          .toList();
                    })));
        case "unreserved" -> Answer.of(maintenance.unreserved(request));
        case "drain" -> Answer.of(maintenance.drain(request));
        case "undrain" -> Answer.of(maintenance.undrain(request));
        case "overload" -> Answer.of(maintenance.overload(request));
        default ->
            throw new IOException(
                "the daemon does not know that command; it may be an older release");
      };
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Answer report(
      Request request, Function<ShowOptions, Function<RouterState, Supplier<Report>>> query)
      throws IOException {
    ShowOptions options =
        new ShowOptions(
            request, router.systemProblems(), router.systemCounters(), router.bgpPeers());
    return router.inspect(query.apply(options)).get().as(request.has("json"));
  }
}
