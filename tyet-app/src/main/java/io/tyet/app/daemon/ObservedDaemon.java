package io.tyet.app.daemon;

import io.tyet.app.answer.RouterAccess;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.map.Model;
import io.tyet.app.web.Observed;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The daemon's router, for the web server. */
record ObservedDaemon(RouterAccess router) implements Observed {
  @Override
  public <T> List<T> inspect(Function<RouterState, T> query) throws IOException {
    return List.of(router.inspect(query));
  }

  @Override
  public Map<String, Long> systemCounters() {
    return router.systemCounters();
  }

  @Override
  public List<Problem> systemProblems() {
    return router.systemProblems();
  }

  @Override
  public @Nullable Model model() {
    return null;
  }

  @Override
  public Map<String, List<PeerStatus>> bgpPeers() {
    return Map.of("", router.bgpPeers());
  }
}
