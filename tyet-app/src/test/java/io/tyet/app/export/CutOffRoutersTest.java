package io.tyet.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutOffRoutersTest {
  @TempDir Path folder;

  private String exportAfter(String steps) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.yaml"),
            """
            nodes: {a: {}, b: {}, c: {}, d: {}, e: {}}
            links: [between: [a, b], between: [b, c], lan: [c, d, e]]
            """
                + "steps: "
                + steps);
    Path capture = folder.resolve("t.pcap");
    assertThat(Cli.run("sim", file, "--pcap", capture).status()).isZero();
    return Cli.run("export", "--capture", capture).out();
  }

  @Test
  void anExportNamesTheRoutersThatNoLinkJoinsToTheRest() throws IOException {
    assertThat(exportAfter("[wait: 1s]")).contains("nodes:").doesNotContain("No link joins");
    assertThat(exportAfter("[fail: a]")).contains("# No link joins these routers to the rest: a.");
    assertThat(exportAfter("[fail: [b, c]]")).contains("to the rest: a, b.");
  }
}
