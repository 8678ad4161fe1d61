package io.tyet.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * FollowTopology needs a network, and is run by LibraryIT. The capture is of a simulated chain of
 * three routers.
 */
class ExamplesTest {
  @Test
  void theyPrintWhatTheManualSays() throws Exception {
    PrintStream real = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    try {
      DecodePdu.main();
      SimulateFailure.main();
      Path files = Path.of("src/test/resources");
      ReadFiles.main(files.resolve("r1.yaml").toString(), files.resolve("chain.pcapng").toString());
    } finally {
      System.setOut(real);
    }
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "L2_LSP",
            "hostname r1",
            "192.0.2.0/24 metric 10",
            "10.0.0.2/32 by to-r2, metric 20",
            "10.0.0.2/32 by to-r3, metric 30",
            "r1 is 0000.0000.0001",
            "192.0.2.2/32 metric 20",
            "192.0.2.3/32 metric 30");
  }
}
