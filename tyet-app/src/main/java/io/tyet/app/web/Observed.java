package io.tyet.app.web;

import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.map.Model;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the web server looks at: one real router, or all those of a simulation. */
public interface Observed {
  /** Runs a query on each running router. */
  <T> List<T> inspect(Function<RouterState, T> query) throws IOException;

  /** The counters of the kernel's side, which a simulation does not have. */
  Map<String, Long> systemCounters();

  List<Problem> systemProblems();

  /** Null unless this is a simulation, in which every router is inspected. */
  @Nullable Model model();

  /**
   * Each speaker's peers, by the name of its router in a simulation and otherwise by an empty one.
   */
  Map<String, List<PeerStatus>> bgpPeers();
}
