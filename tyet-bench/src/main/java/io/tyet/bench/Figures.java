package io.tyet.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Measurements by name, in the order in which they were first taken. */
final class Figures {
  private final Map<String, List<Double>> all = new LinkedHashMap<>();

  void note(String name, double value) {
    all.computeIfAbsent(name, _ -> new ArrayList<>()).add(value);
  }

  /** Notes the milliseconds between two readings of {@link System#nanoTime}. */
  void note(String name, long began, long ended) {
    note(name + ", ms", (ended - began) / 1e6);
  }

  Set<String> names() {
    return all.keySet();
  }

  double median(String name) {
    List<Double> sorted = requireNonNull(all.get(name)).stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }
}
