package io.tyet.app.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the targets working between runs of the real fuzzer. */
class FuzzTargetsTest {
  static Set<String> names() {
    return Fuzzer.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void seedsAndTheirMutantsAreTakenOrRefusedCleanly(String name) throws Exception {
    Target target = Fuzzer.target(name);
    List<byte[]> seeds = target.seeds();
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      byte[] input = seeds.get(i % seeds.size()).clone();
      input[random.nextInt(input.length)] ^= (byte) (i < seeds.size() ? 0 : 1 << random.nextInt(7));
      assertThatCode(() -> target.take(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }
}
