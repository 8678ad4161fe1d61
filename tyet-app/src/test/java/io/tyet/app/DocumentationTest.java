package io.tyet.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.config.ConfigFile;
import io.tyet.app.config.InterfaceSettings;
import io.tyet.app.lab.LabFile;
import io.tyet.app.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples that users copy. */
class DocumentationTest {
  private static final Path ROOT = Path.of(System.getProperty("tyet.root"));
  private static final Pattern YAML_BLOCK = Pattern.compile("(?s)```yaml\n(.*?)```");

  static List<Path> files(String ending) throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"));
        Stream<Path> examples = Files.list(ROOT.resolve("examples"))) {
      return Stream.of(docs, examples, Stream.of(ROOT.resolve("README.md")))
          .flatMap(paths -> paths)
          .filter(file -> file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  static List<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    for (Path file : files(".yaml")) {
      examples.add(Arguments.of(file, Files.readString(file)));
    }
    for (Path file : files(".md")) {
      YAML_BLOCK
          .matcher(Files.readString(file))
          .results()
          .forEach(block -> examples.add(Arguments.of(file, block.group(1))));
    }
    return examples;
  }

  /** An excerpt is given the NET and interface that it leaves out. */
  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("examples")
  void everyExampleIsValid(Path file, String text) throws Exception {
    Set<String> keys = YamlFile.parse(file, text).entries().keySet();
    if (keys.contains("nodes")) {
      assertThat(LabFile.read(YamlFile.parse(file, text)).nodes()).isNotEmpty();
    } else {
      String whole =
          keys.contains("autoconf")
              ? text
              : text
                  + (keys.contains("net") ? "" : "\nnet: 49.0001.0000.0000.0001.00")
                  + (keys.contains("interfaces") ? "" : "\ninterfaces: {eth1: {}}");
      assertThat(ConfigFile.read(YamlFile.parse(file, whole)).interfaces()).isNotEmpty();
    }
  }

  @Test
  void everySettingIsInTheManual() throws Exception {
    StringBuilder manual = new StringBuilder();
    for (Path file : files(".md")) {
      manual.append(Files.readString(file));
    }
    assertThat(Stream.concat(ConfigFile.SETTINGS.stream(), InterfaceSettings.SETTINGS.stream()))
        .allMatch(name -> manual.indexOf("`" + name + "`") >= 0);
  }
}
