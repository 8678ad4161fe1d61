package io.tyet.app.show;

import io.tyet.app.control.Answer;
import io.tyet.engine.model.Discard;
import io.tyet.engine.model.EchoResult;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One echo request's fate, as the daemon tells it to the command.
 *
 * @param outcome {@code answered}, {@code timeout}, or the reason for a discard
 */
public record Echo(String outcome, String from, long micros, String hostname) {
  public static Echo of(EchoResult result, Map<SystemId, String> names, Duration took) {
    Nsap from = result.from();
    Net net = from == null ? null : from.net();
    Discard error = result.error();
    return new Echo(
        from == null ? "timeout" : error == null ? "answered" : Names.of(error),
        Objects.toString(from, ""),
        took.toNanos() / 1000,
        net == null ? "" : names.getOrDefault(net.system(), ""));
  }

  public static Echo decode(String text) {
    String[] words = text.split("\n", -1);
    return new Echo(words[0], words[1], Long.parseLong(words[2]), words[3]);
  }

  public String encode() {
    return String.join("\n", outcome, from, Long.toString(micros), hostname, "");
  }

  public boolean isAnswered() {
    return outcome.equals("answered");
  }

  /** Whether a router further on may still answer. */
  public boolean isOnTheWay() {
    return from.isEmpty() || outcome.equals(Names.of(Discard.LIFETIME_EXPIRED));
  }

  /**
   * A line for the request or the hop with this number. In a trace, the end of a lifetime is no
   * error.
   */
  public String line(int number, boolean tracing, boolean json) {
    if (json) {
      Map<String, @Nullable Object> fields =
          new Fields()
              .put(tracing ? "hop" : "sequence", number)
              .put("outcome", outcome)
              .put("from", from.isEmpty() ? null : from)
              .put("hostname", hostname.isEmpty() ? null : hostname)
              .put("time", from.isEmpty() ? null : micros / 1e6)
              .map();
      return ((Answer) out -> Json.writeLine(out, fields)).text();
    }
    return number
        + "  "
        + (from.isEmpty()
            ? "no answer"
            : (hostname.isEmpty() ? from : hostname + " (" + from + ")")
                + String.format(Locale.ROOT, "  %.1f ms", micros / 1000.0)
                + (isAnswered() || (tracing && isOnTheWay())
                    ? ""
                    : "  " + outcome.replace('-', ' ')))
        + "\n";
  }
}
