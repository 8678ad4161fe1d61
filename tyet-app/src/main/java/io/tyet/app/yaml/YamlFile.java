package io.tyet.app.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns a file into {@link Value}s. Scalars stay as typed: {@code 49.0010} is never a number. */
public final class YamlFile {
  private static final int MOST_BYTES = 16 << 20;

  private YamlFile() {}

  public static Value read(Path file) throws FileException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new FileException(file + ": " + FileException.cause(e));
    }
    if (bytes.length > MOST_BYTES) {
      throw new FileException(file + ": the file is larger than " + (MOST_BYTES >> 20) + " MiB");
    }
    return parse(file, decode(file, bytes));
  }

  /** Reads text as if it were in this file. */
  public static Value parse(Path file, String text) throws FileException {
    try {
      // JSON may be indented with tabs, and holds none inside its strings.
      String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
      Node root =
          new Compose(LoadSettings.builder().setCodePointLimit(MOST_BYTES).build())
              .composeString(yaml)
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
    } catch (StackOverflowError e) {
      throw new FileException(file + ": lists and mappings are nested too deeply");
    }
  }

  /** UTF-8, or UTF-16 as its byte-order mark or zero octets show. */
  private static String decode(Path file, byte[] bytes) throws FileException {
    int first = bytes.length < 2 ? 1 : bytes[0] & 0xFF;
    int second = bytes.length < 2 ? 1 : bytes[1] & 0xFF;
    Charset charset =
        first == 0xFE || first == 0
            ? StandardCharsets.UTF_16BE
            : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new FileException(file + ": the file is not UTF-8 or UTF-16 text; save it as UTF-8");
    }
  }
}
