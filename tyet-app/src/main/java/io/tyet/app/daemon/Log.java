package io.tyet.app.daemon;

import io.tyet.app.show.EventLines;
import io.tyet.app.show.NamedText;
import io.tyet.engine.model.Event;
import io.tyet.linux.EventStream;
import io.tyet.linux.LinuxRouter;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lines for standard error. A reader that stalls loses lines, and never holds up the router. */
final class Log implements AutoCloseable {
  private static final int MOST_WAITING = 4_096;
  private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

  private final BlockingQueue<Line> lines = new ArrayBlockingQueue<>(MOST_WAITING);
  private final AtomicLong lost = new AtomicLong();

  private final Thread writer =
      Thread.ofPlatform().name("tyet-log").daemon().unstarted(this::write);

  private volatile LogLevel level = LogLevel.INFO;
  private volatile Function<SystemId, @Nullable String> names = _ -> null;
  private @Nullable EventStream details;

  private record Line(Instant time, LogLevel severity, Supplier<String> text) {}

  Log() {
    writer.start();
  }

  void setNames(Function<SystemId, @Nullable String> value) {
    names = value;
  }

  LogLevel level() {
    return level;
  }

  /** Details cost the router time, so it is asked for them only while they are logged. */
  synchronized void setLevel(LogLevel value, LinuxRouter router) {
    level = value;
    Optional.ofNullable(details).ifPresent(EventStream::close);
    details =
        value != LogLevel.DEBUG
            ? null
            : router
                .watch()
                .forEach(event -> {
                  if (event.isDetail()) {
                    event(event);
                  }
                });
  }

  void info(String text) {
    add(LogLevel.INFO, () -> text);
  }

  void warn(String text) {
    add(LogLevel.WARN, () -> text);
  }

  void error(String text) {
    add(LogLevel.ERROR, () -> text);
  }

  void event(Event event) {
    Event inner = event instanceof Event.InInstance wrapped ? wrapped.event() : event;
    boolean bad =
        inner instanceof Event.ProblemRaised
            || (inner instanceof Event.AdjacencyChanged change && !change.up());
    add(event.isDetail() ? LogLevel.DEBUG : bad ? LogLevel.WARN : LogLevel.INFO, event::message);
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

  private void add(LogLevel severity, Supplier<String> text) {
    if (severity.compareTo(level) <= 0 && !lines.offer(new Line(Instant.now(), severity, text))) {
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
    String time = EventLines.time(line.time);
    System.err.println(
        time
            + " "
            + line.severity
            + " "
            + NamedText.of(line.text.get(), names).replaceAll("\\p{Cc}", "?"));
    long missed = lines.isEmpty() ? lost.getAndSet(0) : 0;
    if (missed > 0) {
      System.err.println(
          time + " WARN " + missed + " log lines were lost, because the log was read too slowly");
    }
  }
}
