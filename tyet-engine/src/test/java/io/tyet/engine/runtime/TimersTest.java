package io.tyet.engine.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimersTest {
  @Test
  void theyRunByDeadlineAndThenByArmingHoweverTheyWereMovedOrCancelled() {
    Random random = new Random(1);
    Timers timers = new Timers(0, Instant.EPOCH);
    List<Integer> ran = new ArrayList<>();
    List<Timers.Timer> all =
        IntStream.range(0, 200).mapToObj(n -> timers.create(() -> ran.add(n))).toList();
    Map<Integer, Long> armed = new LinkedHashMap<>();
    for (long now = 0; now < 2_000; now += 10) {
      for (int i = 0; i < 30; i++) {
        int chosen = random.nextInt(all.size());
        armed.remove(chosen);
        if (random.nextInt(4) == 0) {
          all.get(chosen).cancel();
        } else {
          armed.put(chosen, now + random.nextInt(60));
          all.get(chosen).at(armed.get(chosen));
        }
      }
      timers.moveTo(now);
      List<Integer> due =
          armed.keySet().stream()
              .filter(n -> armed.get(n) <= timers.now())
              .sorted(Comparator.comparing(armed::get))
              .toList();
      due.forEach(armed::remove);
      ran.clear();
      timers.runDue();
      assertThat(ran).isEqualTo(due);
      assertThat(timers.nextDeadline())
          .isEqualTo(armed.values().stream().min(Long::compare).orElse(Timers.NEVER));
    }
  }
}
