package io.tyet.bench;

import io.tyet.app.lab.LabRouter;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;

/** Gives Tyet and FRR the same work, and prints their figures and the ratios. */
public final class Comparison {
  private Comparison() {}

  /**
   * The arguments are {@code race}, {@code fabric} or {@code outage}, and for the first two perhaps
   * a size.
   */
  public static void main(String[] arguments) throws IOException {
    int size = arguments.length < 2 ? 1000 : Integer.parseInt(arguments[1]);
    if (!Namespace.isPermitted() || !LabRouter.hasFrr() || size < 100) {
      throw new IOException("this benchmark needs root, FRR and a size of at least 100");
    }
    Figures tyet = run(arguments[0], "tyet", size);
    Figures frr = run(arguments[0], "frr", size);
    System.out.printf(
        "%-24s %10s %10s %9s%n", String.join(" ", arguments), "Tyet", "FRR", "FRR/Tyet");
    for (String name : tyet.names()) {
      double ours = tyet.median(name);
      System.out.printf(
          "%-24s %10.2f %10.2f %9s%n",
          name,
          ours,
          frr.median(name),
          ours == 0 ? "-" : "%.2f".formatted(frr.median(name) / ours));
    }
  }

  private static Figures run(String benchmark, String kind, int size) throws IOException {
    return switch (benchmark) {
      case "race" -> Race.run(kind, size);
      case "fabric" -> Fabric.run(kind, size);
      case "outage" -> Outage.run(kind);
      default -> throw new IllegalArgumentException("there is no benchmark named " + benchmark);
    };
  }
}
