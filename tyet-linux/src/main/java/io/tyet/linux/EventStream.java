package io.tyet.linux;

import io.tyet.engine.model.Event;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A router's events, for one reader. One that falls behind loses some, and is told how many. */
public final class EventStream implements AutoCloseable {
  private static final int MOST_WAITING = 16_384;

  private final BlockingQueue<Event> waiting = new LinkedBlockingQueue<>();
  private final Consumer<EventStream> closer;
  private final AtomicLong lost = new AtomicLong();
  private volatile boolean closed;

  EventStream(Consumer<EventStream> closer) {
    this.closer = closer;
  }

  /** The next event, or null if none comes in time. */
  public @Nullable Event poll(Duration patience) throws InterruptedException {
    long missed = waiting.isEmpty() ? lost.getAndSet(0) : 0;
    return missed > 0
        ? new Event.Lost(missed)
        : waiting.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Gives every event to a listener, on a thread of its own, until the stream is closed. */
  public EventStream forEach(Consumer<Event> listener) {
    Thread.ofPlatform().name("tyet-watch").daemon().start(() -> deliver(listener));
    return this;
  }

  @Override
  public void close() {
    closed = true;
    closer.accept(this);
  }

  /** Never waits. After a loss nothing is added until the reader has come to the gap. */
  void offer(Event event) {
    if (lost.get() > 0 || waiting.size() >= MOST_WAITING) {
      lost.addAndGet(event instanceof Event.Lost(long count) ? count : 1);
    } else {
      waiting.add(event);
    }
  }

  private void deliver(Consumer<Event> listener) {
    try {
      while (!closed) {
        Optional.ofNullable(poll(Duration.ofMillis(200))).ifPresent(listener);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }
}
