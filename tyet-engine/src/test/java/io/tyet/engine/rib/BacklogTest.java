package io.tyet.engine.rib;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.runtime.Timers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacklogTest {
  @Test
  void aRoundDoesOneShareHoweverLateItComesAndNothingIsLost() {
    Timers timers = new Timers(0, Instant.EPOCH);
    List<Integer> done = new ArrayList<>();
    Backlog<Integer> backlog = new Backlog<>(timers, done::add);
    List<Integer> all = IntStream.range(0, 4_500).boxed().toList();
    all.forEach(backlog::add);
    List<Integer> sizes = new ArrayList<>(List.of(done.size()));
    while (timers.nextDeadline() != Timers.NEVER) {
      timers.moveTo(timers.now() + 100);
      timers.runDue();
      sizes.add(done.size());
    }
    assertThat(sizes).containsExactly(2_000, 4_000, 4_500);
    assertThat(done).isEqualTo(all);
    assertThat(backlog.isEmpty()).isTrue();
  }
}
