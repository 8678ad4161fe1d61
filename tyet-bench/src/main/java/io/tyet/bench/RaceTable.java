package io.tyet.bench;

import static java.util.Objects.requireNonNull;

import io.tyet.app.lab.LabRouter;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;
import java.util.Map;

/** Races Tyet and FRR on the same work, and prints their figures and the ratios. */
public final class RaceTable {
  private RaceTable() {}

  public static void main(String[] arguments) throws IOException {
    int nodes = arguments.length == 0 ? 1000 : Integer.parseInt(arguments[0]);
    if (!Namespace.isPermitted() || !LabRouter.hasFrr() || nodes < 100) {
      throw new IOException("the race needs root, FRR and at least 100 nodes");
    }
    Map<String, Double> tyet = Race.run("tyet", nodes);
    Map<String, Double> frr = Race.run("frr", nodes);
    System.out.printf("%-22s %10s %10s %9s%n", nodes + " nodes", "Tyet", "FRR", "FRR/Tyet");
    tyet.forEach((name, ours) ->
        System.out.printf(
            "%-22s %10.2f %10.2f %9.2f%n",
            name, ours, frr.get(name), requireNonNull(frr.get(name)) / ours));
  }
}
