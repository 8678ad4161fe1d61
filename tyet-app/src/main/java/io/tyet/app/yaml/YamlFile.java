package io.tyet.app.yaml;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Turns a file into {@link Value}s. Scalars stay as typed: {@code 49.0010} is never a number. */
public final class YamlFile {

  private YamlFile() {}

  public static Value read(Path file) throws FileException {
    return parse(file, TextFile.read(file));
  }

  /** Reads text as if it were in this file. */
  public static Value parse(Path file, String text) throws FileException {
    try {
      // JSON may be indented with tabs, and holds none inside its strings.
      String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
      // The scanner copies its buffer whenever a long value outgrows it.
      LoadSettings settings =
          LoadSettings.builder()
              .setCodePointLimit(Integer.MAX_VALUE)
              .setMaxAliasesForCollections(Integer.MAX_VALUE)
              .setBufferSize(1 << 17)
              .build();
      Node root =
          new Composer(
                  settings,
                  new BoundedParser(new ParserImpl(settings, new StreamReader(settings, yaml))))
              .getSingleNode()
              .orElseThrow(() -> new FileException(file + ": the file is empty"));
      return new Value(file, new LinkedHashSet<>(), "", root, root);
    } catch (MarkedYamlEngineException e) {
      // The parser's own message quotes the line, which may hold a key.
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      String problem =
          e.getProblem().contains("TAB")
              ? "a tab cannot indent YAML; use spaces"
              : e.getProblem().replaceAll("(alias|handle) .*", "$1");
      throw new FileException(file + ":" + line + ": not valid YAML: " + Value.printable(problem));
    } catch (YamlEngineException e) {
      throw new FileException(
          file + ": not valid YAML: " + Value.printable(String.valueOf(e.getMessage())));
    }
  }
}
