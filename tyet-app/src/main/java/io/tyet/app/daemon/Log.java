package io.tyet.app.daemon;

import io.tyet.engine.model.Event;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Lines for standard error. A reader that stalls loses lines, and never holds up the router. */
final class Log implements AutoCloseable {
  private static final int MOST_WAITING = 4_096;
  private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

  private final BlockingQueue<Line> lines = new ArrayBlockingQueue<>(MOST_WAITING);
  private final AtomicLong lost = new AtomicLong();

  private final Thread writer =
      Thread.ofPlatform().name("tyet-log").daemon().unstarted(this::write);

  private record Line(Instant time, String severity, Supplier<String> text) {}

  Log() {
    writer.start();
  }

  void info(String text) {
    add("INFO ", () -> text);
  }

  void warn(String text) {
    add("WARN ", () -> text);
  }

  void error(String text) {
    add("ERROR ", () -> text);
  }

  void event(Event event) {
    Event inner = event instanceof Event.InInstance wrapped ? wrapped.event() : event;
    boolean bad =
        inner instanceof Event.ProblemRaised
            || (inner instanceof Event.AdjacencyChanged change && !change.up());
    add(bad ? "WARN " : "INFO ", event::message);
  }

  @Override
  public void close() {
    writer.interrupt();
    try {
      var _ = writer.join(FLUSH_PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void add(String severity, Supplier<String> text) {
    if (!lines.offer(new Line(Instant.now(), severity, text))) {
      lost.incrementAndGet();
    }
  }

  private void write() {
    try {
      while (true) {
        print(lines.take());
      }
    } catch (InterruptedException closing) {
      lines.forEach(this::print);
    }
  }

  private void print(Line line) {
    String time = line.time.truncatedTo(ChronoUnit.MILLIS).toString();
    System.err.println(time + " " + line.severity + line.text.get().replaceAll("\\p{Cc}", "?"));
    long missed = lines.isEmpty() ? lost.getAndSet(0) : 0;
    if (missed > 0) {
      System.err.println(
          time + " WARN " + missed + " log lines were lost, because the log was read too slowly");
    }
  }
}
