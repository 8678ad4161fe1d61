package io.tyet.app.answer;

import io.tyet.app.control.Request;
import io.tyet.app.show.DoctorView;
import io.tyet.app.show.PathView;
import io.tyet.app.show.Report;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.engine.RouterState;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.Supplier;

/** Carries out each request that needs the router alone, and not its process. */
public record Answers(RouterAccess router) {
  /** Gives the text of the answer, or throws the text of a refusal. */
  public String to(Request request) throws IOException {
    try {
      return switch (request.command()) {
        case "show" -> report(request, View.of(request)::snapshot);
        case "path" -> report(request, PathView::snapshot);
        case "doctor" -> report(request, DoctorView::snapshot);
        case "unreserved" -> new MaintenanceRequests(router).unreserved(request);
        case "drain" -> new MaintenanceRequests(router).drain(request);
        case "undrain" -> new MaintenanceRequests(router).undrain(request);
        case "overload" -> new MaintenanceRequests(router).overload(request);
        default ->
            throw new IOException(
                "the daemon does not know that command; it may be an older release");
      };
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private String report(
      Request request, Function<ShowOptions, Function<RouterState, Supplier<Report>>> query)
      throws IOException {
    ShowOptions options =
        new ShowOptions(request, router.systemProblems(), router.systemCounters());
    return router.inspect(query.apply(options)).get().render(request.has("json"));
  }
}
