package io.tyet.engine.spf;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.runtime.Timers;
import java.time.Duration;
import java.time.Instant;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpfBackoffTest {
  /** RFC 8405's recommended values: 50, 200 and 5000 ms, learning for 500 and holding for 10000. */
  @ParameterizedTest
  @CsvSource({
    "0, 50",
    "0 10 49, 50",
    "0 100, 50 300",
    "0 499, 50 699",
    "0 500, 50 5500",
    "0 600 700, 50 5600",
    "0 9999, 50 14999",
    "0 10000, 50 10050",
    "0 9000 18000, 50 14000 23000"
  })
  void eventsLeadToCalculationsAsRfc8405Says(String events, String calculations) {
    var delay =
        new SpfDelay(
            Duration.ofMillis(50),
            Duration.ofMillis(200),
            Duration.ofSeconds(5),
            Duration.ofMillis(500),
            Duration.ofSeconds(10));
    var timers = new Timers(0, Instant.EPOCH);
    var times = new StringJoiner(" ");
    var backoff = new SpfBackoff(timers, () -> times.add(Long.toString(timers.now())));
    Stream.of(events.split(" "))
        .forEach(time -> timers.create(() -> backoff.event(delay)).at(Long.parseLong(time)));
    while (timers.nextDeadline() != Timers.NEVER) {
      timers.moveTo(timers.nextDeadline());
      timers.runDue();
    }
    assertThat(times).hasToString(calculations);
  }
}
