package io.tyet.engine.rib;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DestinationTableTest {
  @Test
  void itHoldsWhatALinkedMapWouldAsItGrowsAndShrinks() {
    Random random = new Random(1);
    DestinationTable table = new DestinationTable();
    Map<IpPrefix, Destination> model = new LinkedHashMap<>();
    for (int step = 0; step < 60_000; step++) {
      IpPrefix prefix = new IpPrefix(Family.IPV4, (long) random.nextInt(1_500) << 40, 0, 24);
      if (random.nextInt(10) < (step / 10_000 % 2 == 0 ? 9 : 1)) {
        Destination obtained = table.obtain(prefix);
        assertThat(obtained).isSameAs(model.computeIfAbsent(prefix, _ -> obtained));
      } else {
        table.drop(prefix);
        model.remove(prefix);
      }
      assertThat(table.find(prefix)).isSameAs(model.get(prefix));
      if (step % 1_000 == 0) {
        assertThat(new ArrayList<>(table)).isEqualTo(List.copyOf(model.values()));
      }
    }
  }
}
