package io.tyet.app.web;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.Problem;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the web server looks at: one real router, or all those of a simulation. */
public interface Observed {
  /** Runs a query on each running router. */
  <T> List<T> inspect(Function<RouterState, T> query) throws IOException;

  /** The counters of the kernel's side, which a simulation does not have. */
  Map<String, Long> systemCounters();

  List<Problem> systemProblems();

  /** The longitude and latitude of those routers that have them. */
  Map<SystemId, List<Double>> positions();

  /** Whether every router is inspected, so that each need tell only of its own LSPs. */
  boolean isWholeNetwork();
}
