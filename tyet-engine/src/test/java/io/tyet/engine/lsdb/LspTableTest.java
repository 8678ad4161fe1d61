package io.tyet.engine.lsdb;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LspTableTest {
  @Test
  void itHoldsWhatASortedMapWouldAsItGrowsAndShrinks() {
    Random random = new Random(1);
    List<LspId> ids =
        LongStream.concat(LongStream.of(0, -1, Long.MIN_VALUE, Long.MAX_VALUE), random.longs(300))
            .mapToObj(LspId::new)
            .sorted()
            .toList();
    Timers timers = new Timers(0, Instant.EPOCH);
    LspTable table = new LspTable();
    NavigableMap<LspId, StoredLsp> model = new TreeMap<>();
    for (int step = 0; step < 30_000; step++) {
      int chosen = random.nextInt(ids.size());
      LspId id = ids.get(chosen);
      if (random.nextInt(10) < List.of(9, 5, 0).get(step / 2_500 % 3)) {
        Lsp lsp = Lsp.of(Header.DEFAULT, Level.L2, id, 1, 1, LspFlags.of(Levels.BOTH), List.of());
        StoredLsp stored = new StoredLsp(lsp, timers.create(() -> {}), 0);
        assertThat(table.put(stored)).isSameAs(model.put(id, stored));
      } else {
        assertThat(table.remove(id)).isSameAs(model.remove(id));
      }
      assertThat(table.get(id)).isSameAs(model.get(id));
      assertThat(table.size()).isEqualTo(model.size());
      if (random.nextInt(40) == 0) {
        LspId to = ids.get(random.nextInt(chosen, ids.size()));
        assertThat(List.copyOf(table.range(id, to)))
            .isEqualTo(List.copyOf(model.subMap(id, true, to, true).values()));
      }
    }
  }
}
