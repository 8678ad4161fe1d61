package io.tyet.app.answer;

import io.tyet.app.bgp.PeerStatus;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Bandwidth;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A running router, as threads other than its own reach it. Each call waits for its result. */
public interface RouterAccess {
  /** Runs a query, which should take snapshots and no more. */
  <T> T inspect(Function<RouterState, T> query) throws IOException;

  OverloadStatus maintain(UnaryOperator<Maintenance> change) throws IOException;

  void setUnreserved(String interfaceName, List<Bandwidth> values) throws IOException;

  /** Lets the network go on for a while, and tells whether it could. */
  boolean pause(Duration time);

  /** What is wrong outside the engine. */
  List<Problem> systemProblems();

  Map<String, Long> systemCounters();

  List<PeerStatus> bgpPeers();
}
