package io.tyet.app.daemon;

import java.util.stream.Stream;

/** How much the daemon logs. Each level has those before it too. */
public enum LogLevel {
  ERROR,
  WARN,
  INFO,
  /** Also each change to a link in the database, and to a route. */
  DEBUG;

  public static LogLevel parse(String word) {
    return Stream.of(values())
        .filter(each -> each.name().equalsIgnoreCase(word.replace("warning", "warn")))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("a log level is error, warn, info or debug"));
  }
}
