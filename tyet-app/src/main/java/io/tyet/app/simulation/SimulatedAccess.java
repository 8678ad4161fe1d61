package io.tyet.app.simulation;

import io.tyet.app.answer.RouterAccess;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.sim.Router;
import io.tyet.wire.Bandwidth;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A simulated router, reached from the thread that runs its network. */
public record SimulatedAccess(Router router, List<PeerStatus> bgpPeers) implements RouterAccess {
  public SimulatedAccess(Router router) {
    this(router, List.of());
  }

  @Override
  public <T> T inspect(Function<RouterState, T> query) throws IOException {
    return query.apply(running().state());
  }

  @Override
  public OverloadStatus maintain(UnaryOperator<Maintenance> change) throws IOException {
    running().maintain(change);
    return router.state().overload();
  }

  @Override
  public void setUnreserved(String interfaceName, List<Bandwidth> values) throws IOException {
    running().setUnreserved(interfaceName, values);
  }

  @Override
  public boolean pause(Duration time) {
    return false;
  }

  @Override
  public List<Problem> systemProblems() {
    return List.of();
  }

  @Override
  public Map<String, Long> systemCounters() {
    return Map.of();
  }

  private Router running() throws IOException {
    if (!router.isRunning()) {
      throw new IOException(router.name() + " is not running");
    }
    return router;
  }
}
