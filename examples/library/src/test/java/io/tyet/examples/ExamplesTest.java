package io.tyet.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

/** The third example needs a network, and is run by LibraryIT. */
class ExamplesTest {
  @Test
  void theyPrintWhatTheManualSays() throws Exception {
    PrintStream real = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      DecodePdu.main();
      SimulateFailure.main();
    } finally {
      System.setOut(real);
    }
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "L2_LSP",
            "hostname r1",
            "192.0.2.0/24 metric 10",
            "10.0.0.2/32 by to-r2, metric 20",
            "10.0.0.2/32 by to-r3, metric 30");
  }
}
