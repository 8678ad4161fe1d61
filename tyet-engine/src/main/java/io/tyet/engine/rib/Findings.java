package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.spf.Vertex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link Hazards} found in one topology, and the phrases that their messages share. */
final class Findings {
  private final Plane plane;
  private final MetricStyle style;
  private final Topology topology;
  private final Map<Problems.Key, String> found = new LinkedHashMap<>();

  Findings(Plane plane, MetricStyle style, Topology topology) {
    this.plane = plane;
    this.style = style;
    this.topology = topology;
  }

  void add(Problem.Kind kind, @Nullable String interfaceName, Object subject, String message) {
    found.putIfAbsent(new Problems.Key(kind, interfaceName, List.of(plane, subject)), message);
  }

  boolean has(Problem.Kind kind) {
    return found.keySet().stream().anyMatch(key -> key.kind() == kind);
  }

  Map<Problems.Key, String> all() {
    return found;
  }

  String where() {
    return topology.equals(Topology.STANDARD) ? "" : " in topology " + topology;
  }

  String unreadable(Vertex router) {
    return router.id().system()
        + " advertises only "
        + word(requireNonNull(router.style()))
        + " metrics, and this router reads only "
        + word(style)
        + " ones";
  }

  private static String word(MetricStyle style) {
    return style.name().toLowerCase(Locale.ROOT);
  }
}
