package io.tyet.wire;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The optional metrics that a link or prefix has, each from 0 to 63. */
public record TosMetrics(Map<MetricKind, Integer> values) {
  public static final TosMetrics NONE = new TosMetrics(Map.of());

  public TosMetrics {
    values = Map.copyOf(values);
    if (values.containsKey(MetricKind.DEFAULT)
        || values.values().stream().anyMatch(value -> value < 0 || value > 63)) {
      throw new IllegalArgumentException("a delay, expense or error metric is from 0 to 63");
    }
  }

  /** The same value for each of some kinds. */
  public static TosMetrics of(Collection<MetricKind> kinds, int value) {
    return new TosMetrics(kinds.stream().collect(Collectors.toMap(kind -> kind, _ -> value)));
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  public @Nullable Integer get(MetricKind kind) {
    return values.get(kind);
  }
}
