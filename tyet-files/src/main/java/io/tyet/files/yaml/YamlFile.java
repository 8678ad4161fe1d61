package io.tyet.files.yaml;

import io.tyet.files.model.FileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Turns a file into {@link Value}s. Scalars stay as typed: {@code 49.0010} is never a number. */
public final class YamlFile {
  /**
   * {@link BoundedParser} has the limits. The scanner copies its buffer whenever a long value
   * outgrows it.
   */
  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setCodePointLimit(Integer.MAX_VALUE)
          .setMaxAliasesForCollections(Integer.MAX_VALUE)
          .setBufferSize(1 << 17)
          .build();

  /** Quoted text, or else space that follows punctuation or ends a line's content. */
  private static final Pattern QUOTE_OR_GAP =
      Pattern.compile(
          "(?m)('[^'\\n]*+'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\")|(?<=[:,\\[{'\"-])[ \\t]++|(?<![ \\t])[ \\t]++(?=[#\\]}]|$)");

  private YamlFile() {}

  public static Value read(Path file) throws FileException {
    return parse(file, TextFile.read(file));
  }

  /** Reads text as if it were in this file. */
  public static Value parse(Path file, String text) throws FileException {
    try {
      Node root =
          composeWithTabs(text).orElseThrow(() -> new FileException(file + ": the file is empty"));
      return new Value(file, root);
    } catch (MarkedYamlEngineException e) {
      // The parser's own message quotes the line, which may hold a key.
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      String problem =
          isAboutATab(e)
              ? "a tab cannot indent YAML; use spaces"
              : e.getProblem().replaceAll("(alias|handle) .*", "$1");
      int noBreak = text.indexOf('\u00A0');
      String hint =
          noBreak < 0
              ? ""
              : "; line "
                  + text.substring(0, noBreak + 1).lines().count()
                  + " has a no-break space, which YAML does not take for a space";
      throw new FileException(
          file + ":" + line + ": not valid YAML: " + Value.printable(problem) + hint);
    } catch (YamlEngineException e) {
      throw new FileException(
          file + ": not valid YAML: " + Value.printable(String.valueOf(e.getMessage())));
    }
  }

  /** Maps, lists and scalars, as if they were in this file. */
  public static Value of(Path file, Object plain) {
    return new Value(
        file,
        new StandardRepresenter(
                DumpSettings.builder().setDefaultScalarStyle(ScalarStyle.DOUBLE_QUOTED).build())
            .represent(plain));
  }

  /** Maps, lists and scalars as YAML. */
  public static String text(Object plain) {
    return new Dump(
            DumpSettings.builder()
                .setSchema(new CoreSchema())
                .setDereferenceAliases(true)
                .setSplitLines(false)
                .build())
        .dumpToString(plain);
  }

  /** YAML and JSON allow tabs between tokens, in places where the library does not. */
  private static Optional<Node> composeWithTabs(String text) {
    try {
      return compose(text);
    } catch (MarkedYamlEngineException e) {
      if (!isAboutATab(e)) {
        throw e;
      }
      String spaced =
          QUOTE_OR_GAP.matcher(text).replaceAll(match -> match.group(1) != null ? "$1" : " ");
      return compose(
          text.stripLeading().startsWith("{") ? spaced.replaceAll("(?m)^[ \\t]++", " ") : spaced);
    }
  }

  private static boolean isAboutATab(MarkedYamlEngineException e) {
    return e.getProblem().contains("TAB");
  }

  private static Optional<Node> compose(String text) {
    return new Composer(
            SETTINGS, new BoundedParser(new ParserImpl(SETTINGS, new StreamReader(SETTINGS, text))))
        .getSingleNode();
  }
}
