package io.tyet.app;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The configuration and topology files that users copy, from the manual and from their folder. */
public final class Examples {
  static final Path ROOT = Path.of(System.getProperty("tyet.root"));
  private static final Pattern YAML_BLOCK = Pattern.compile("(?s)```yaml\n(.*?)```");

  /** An excerpt is given the NET and interface that it leaves out. */
  public record Example(Path file, String text, boolean isTopology) {
    static Example of(Path file, String text) throws FileException {
      Set<String> keys = YamlFile.parse(file, text).entries().keySet();
      boolean topology = keys.contains("nodes") || keys.contains("import");
      return new Example(
          file,
          topology || keys.contains("autoconf")
              ? text
              : text
                  + (keys.contains("net") ? "" : "\nnet: 49.0001.0000.0000.0001.00")
                  + (keys.contains("interfaces") ? "" : "\ninterfaces: {eth1: {}}"),
          topology);
    }

    @Override
    public String toString() {
      return file.getFileName().toString();
    }
  }

  private Examples() {}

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

  public static List<Example> all() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path file : files(".yaml")) {
      examples.add(Example.of(file, Files.readString(file)));
    }
    for (Path file : files(".md")) {
      for (Matcher block = YAML_BLOCK.matcher(Files.readString(file)); block.find(); ) {
        examples.add(Example.of(file, block.group(1)));
      }
    }
    return examples;
  }
}
