package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrowdedAreasTest {
  @TempDir Path folder;

  /** The routers have no links, which keeps the run short. */
  String warnings(IntFunction<String> settings) throws IOException {
    String nodes =
        IntStream.range(0, 200)
            .mapToObj(n -> "r" + n + ": {" + settings.apply(n) + "}")
            .collect(Collectors.joining(", ", "nodes: {", "}"));
    Cli run = Cli.run("sim", Files.writeString(folder.resolve("t.yaml"), nodes));
    assertThat(run.status()).as(run.toString()).isZero();
    return run.err();
  }

  @Test
  void manyRoutersWithTheDefaultLevelAreToldTheCure() throws IOException {
    assertThat(warnings(_ -> "")).contains("area 49.0001 has 200 level 1-2 routers", "'level: 2'");
  }

  @Test
  void oneLevelSmallAreasAndSummariesGiveNoWarning() throws IOException {
    assertThat(warnings(_ -> "level: 2")).doesNotContain("Warning");
    assertThat(warnings(n -> "area: 49.000" + (1 + n % 4))).doesNotContain("Warning");
    assertThat(warnings(_ -> "summaries: [10.0.0.0/8]")).doesNotContain("Warning");
  }
}
