package io.tyet.app.simulation;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * Says how far a long run has come, every few seconds of real time. It is no part of the results.
 */
public final class Progress {
  private static final Duration INTERVAL = Duration.ofSeconds(3);

  private final PrintStream out;
  private long toldAt = System.nanoTime();
  private String task = "";

  public Progress(PrintStream out) {
    this.out = out;
  }

  void setTask(String words) {
    task = words;
  }

  void tell(Supplier<String> state) {
    if (System.nanoTime() - toldAt >= INTERVAL.toNanos()) {
      toldAt = System.nanoTime();
      out.println("... " + (task.isEmpty() ? state.get() : task));
    }
  }
}
