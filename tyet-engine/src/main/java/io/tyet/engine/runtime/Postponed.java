package io.tyet.engine.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The one piece of work that waits while frames go out. The engine finishes it before it takes
 * another input or runs a timer, so nothing else happens in another order because of the wait.
 */
public final class Postponed {
  private @Nullable Runnable work;

  /** Earlier work is finished first. */
  public void add(Runnable later) {
    finish();
    work = later;
  }

  public boolean isEmpty() {
    return work == null;
  }

  public void finish() {
    Runnable due = work;
    if (due != null) {
      work = null;
      due.run();
    }
  }
}
