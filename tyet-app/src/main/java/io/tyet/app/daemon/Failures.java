package io.tyet.app.daemon;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Ends the daemon when any of its threads fails, so that it never runs on half alive. */
final class Failures implements Thread.UncaughtExceptionHandler {
  /** How long the router has to remove its routes, before the process ends regardless. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final Log log;
  private final Runnable stop;
  private volatile boolean failed;

  Failures(Log log, Runnable stop) {
    this.log = log;
    this.stop = stop;
  }

  int exitStatus() {
    return failed ? 1 : 0;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    failed = true;
    CompletableFuture.delayedExecutor(GRACE.toMillis(), TimeUnit.MILLISECONDS)
        .execute(() -> Runtime.getRuntime().halt(1));
    if (failure instanceof IOException) {
      log.error("stopping: " + failure.getMessage());
    } else {
      log.error(
          "stopping for an internal error in "
              + thread.getName()
              + "; please report it with what follows");
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      trace.toString().lines().forEach(line -> log.error(line.replace('\t', ' ')));
    }
    stop.run();
  }
}
