package io.tyet.app.command;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option that asks for the live map, metrics and the health check. */
final class WebOption {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(localhost|[\\d.]+|\\[[\\p{XDigit}:]+])?:)?(\\d{1,5})");

  @Option(
      names = "--web",
      preprocessor = UsualPort.class,
      paramLabel = "[[ADDRESS:]PORT]",
      description =
          "Serve the map, /metrics and /health (default: 127.0.0.1:8419). They have no password.")
  private @Nullable String text;

  /**
   * Supplies the value where the next word is not one, so that a file's name may follow the option.
   */
  static final class UsualPort implements CommandLine.IParameterPreprocessor {
    @Override
    public boolean preprocess(
        java.util.Stack<String> words,
        CommandLine.Model.CommandSpec command,
        CommandLine.Model.ArgSpec option,
        Map<String, Object> info) {
      if (!"=".equals(info.get("separator"))
          && (words.isEmpty() || !words.peek().matches("(.*:)?[\\d.]+"))) {
        words.push("8419");
      }
      return false;
    }
  }

  /** Null if it was not asked for. */
  @Nullable InetSocketAddress address() throws UsageException {
    if (text == null) {
      return null;
    }
    Matcher parts = ADDRESS.matcher(text);
    try {
      if (parts.matches()) {
        String host =
            parts.group(1) == null || parts.group(1).equals("localhost")
                ? "127.0.0.1"
                : parts.group(1);
        return new InetSocketAddress(InetAddress.ofLiteral(host), Integer.parseInt(parts.group(2)));
      }
    } catch (IllegalArgumentException explainedBelow) {
      // The address or the port is out of range.
    }
    throw new UsageException(
        "--web takes a port, or an address and a port such as 0.0.0.0:8419, not '" + text + "'");
  }
}
