package io.tyet.app.frr;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One command of an FRR file, with the commands that it opens a section for. */
record Line(int number, List<String> words, List<Line> children) {
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i).*(pas|^clear$|secret|key-string|-key|^key|community|^auth$|^authentication$|^md5$|psk).*");

  /** Whether the command starts with these words. */
  boolean is(String start) {
    return (text() + " ").startsWith(start + " ");
  }

  String text() {
    return String.join(" ", words);
  }

  /** Null unless the whole command has this form. */
  @Nullable Matcher match(String form) {
    Matcher matcher = Pattern.compile(form).matcher(text());
    return matcher.matches() ? matcher : null;
  }

  /** A section's lines, less those that a later one undoes, as {@code no} and its absence do. */
  static List<Line> inForce(List<Line> lines) {
    List<Line> kept = new ArrayList<>();
    for (Line line : lines) {
      boolean undid =
          kept.removeIf(earlier ->
              line.text().equals("no " + earlier.text())
                  || earlier.text().equals("no " + line.text()));
      if (!undid
          || !line.is("no")
          || line.match(
                  "no (isis hello padding|isis topology .*|isis three-way-handshake|hostname dynamic|attached-bit send)")
              != null) {
        kept.add(line);
      }
    }
    return kept;
  }

  Stream<Line> andChildren() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Line::andChildren));
  }

  /** The command for a report, without anything that may be a key. */
  String safeText() {
    int secret =
        IntStream.range(0, words.size() - 1)
            .filter(i -> SECRET.matcher(words.get(i)).matches())
            .findFirst()
            .orElse(-1);
    return (secret < 0 ? text() : String.join(" ", words.subList(0, secret + 1)) + " <hidden>")
        .replaceAll("[^ -~]", "?");
  }
}
