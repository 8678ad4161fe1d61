package io.tyet.linux;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.model.Event;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventStreamTest {
  @Test
  void aSlowReaderIsToldHowManyEventsItLostAtThePlaceWhereItDid() throws Exception {
    try (EventStream stream = new EventStream(_ -> {})) {
      IntStream.range(0, 20_000).forEach(_ -> stream.offer(new Event.InStep()));
      int read = 0;
      Event event = stream.poll(Duration.ZERO);
      while (event instanceof Event.InStep) {
        event = stream.poll(Duration.ZERO);
        read++;
      }
      assertThat(event).isEqualTo(new Event.Lost(20_000 - read));
      stream.offer(new Event.StartupEnded());
      assertThat(stream.poll(Duration.ZERO)).isEqualTo(new Event.StartupEnded());
    }
  }
}
