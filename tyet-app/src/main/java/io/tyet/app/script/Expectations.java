package io.tyet.app.script;

import io.tyet.files.topology.Plan;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges what a topology file expects, in every family that the nodes have. */
record Expectations(Stage stage) {
  /** How the expectation is not met, or null if it is. */
  @Nullable String objection(Plan.ExpectPath expected) throws IOException {
    boolean tried = false;
    for (IpAddress target : stage.plan().addresses(expected.from(), expected.to()).keySet()) {
      Flow flow =
          expected.algorithm() == 0
              ? stage.flow(target)
              : stage.flow(expected.from(), expected.to(), target, expected.algorithm());
      if (flow == null) {
        continue;
      }
      tried = true;
      if (!holds(expected, flow)) {
        return target.family() + " goes " + flow.describe(expected.from());
      }
    }
    return tried || !expected.reachable()
        ? null
        : expected.from()
            + " has no label or locator of "
            + expected.to()
            + " in algorithm "
            + expected.algorithm();
  }

  @Nullable String unreachable(Collection<String> running) throws IOException {
    for (String to : running) {
      for (Family family : Family.values()) {
        Optional<IpAddress> target = stage.plan().node(to).address(family);
        Flow flow = target.isPresent() ? stage.flow(target.get()) : null;
        for (String from : running) {
          if (flow != null
              && stage.plan().node(from).address(family).isPresent()
              && !flow.delivers(from)) {
            return family + " for " + to + " goes " + flow.describe(from);
          }
        }
      }
    }
    return null;
  }

  static String words(Plan.ExpectPath expected) {
    return wordsOfPath(expected)
        + (expected.algorithm() == 0 ? "" : " in algorithm " + expected.algorithm());
  }

  private static String wordsOfPath(Plan.ExpectPath expected) {
    if (!expected.path().isEmpty()) {
      return "the path " + String.join(" > ", expected.path());
    }
    return expected.from()
        + (expected.reachable() ? " to reach " : " not to reach ")
        + expected.to()
        + (expected.via().isEmpty() ? "" : " via " + String.join(", ", expected.via()))
        + (expected.avoid().isEmpty() ? "" : " avoiding " + String.join(", ", expected.avoid()));
  }

  private static boolean holds(Plan.ExpectPath expected, Flow flow) {
    String from = expected.from();
    Set<String> visited = flow.visited(from, Set.of());
    if (!expected.reachable()) {
      return flow.ends(from).isEmpty();
    }
    List<String> path = expected.path();
    return flow.delivers(from)
        && expected.via().stream().allMatch(via -> flow.passes(from, via))
        && Collections.disjoint(visited, expected.avoid())
        && (path.isEmpty() || flow.follows(from, path));
  }
}
