package io.tyet.app.show;

import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.control.Request;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@code show} was asked for, and the facts from outside the engine that it may need. */
public record ShowOptions(
    Request request,
    List<Problem> systemProblems,
    Map<String, Long> systemCounters,
    List<PeerStatus> bgpPeers) {
  /** For a router of which only the engine is known. */
  public ShowOptions(Request request) {
    this(request, List.of(), Map.of(), List.of());
  }

  /** The word after the view's name, if any. */
  @Nullable String subject() {
    return request.option("subject");
  }

  /** The instance and topology that were asked for. */
  public RouterState narrow(RouterState whole) {
    RouterState state =
        whole.instance(
            Integer.parseInt(Objects.requireNonNullElse(request.option("instance"), "0")));
    String topology = request.option("topology");
    return topology == null
        ? state
        : state.topology(
            topology.matches("\\d{1,5}")
                ? Integer.parseInt(topology)
                : Topology.parse(topology).id());
  }

  List<Level> levels() {
    String level = request.option("level");
    return level == null ? Levels.BOTH.list() : List.of(level.equals("1") ? Level.L1 : Level.L2);
  }
}
