package io.tyet.linux.sys;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A thread that repeats a round until it is stopped, and whose failure its owner learns of. */
public final class Worker {
  private final Poller poller;
  private final Thread thread;
  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  /** Work that may fail. */
  @FunctionalInterface
  public interface Step {
    void run() throws IOException;
  }

  /** Each round must wait in the poller. {@code last} runs once, after a stop. */
  public Worker(String name, Poller poller, Step round, Step last, Runnable onFailure) {
    this.poller = poller;
    this.thread =
        Thread.ofPlatform()
            .name(name)
            .daemon()
            .unstarted(() -> {
              try {
                while (!stopping) {
                  round.run();
                }
                last.run();
              } catch (IOException | RuntimeException | Error e) {
                failure = e;
                onFailure.run();
              }
            });
  }

  public void start() {
    thread.start();
  }

  /** Throws if the thread has died. */
  public void check() throws IOException {
    Throwable cause = failure;
    if (cause instanceof IOException) {
      throw new IOException(thread.getName() + ": " + cause.getMessage(), cause);
    }
    if (cause != null) {
      throw new IllegalStateException(thread.getName() + " failed", cause);
    }
  }

  /** Ends the thread, and waits for it even if interrupted: it uses memory that is freed next. */
  public void stop() throws IOException {
    stopping = true;
    poller.wake();
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    check();
  }
}
