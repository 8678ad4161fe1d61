package io.tyet.app.frr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits an FRR file into sections. As in FRR, the words decide where one ends, and not the
 * indentation.
 */
final class FrrFile {
  private static final Pattern OPENS =
      Pattern.compile(
          "(interface|router|route-map|vrf|line|key chain|segment-routing|bfd|mpls ldp|pbr-map|nexthop-group|l2vpn|rpki)( .*)?");
  private static final Pattern GLOBAL =
      Pattern.compile(
          "(no )?(hostname (?!dynamic$).*|(ip|ipv6) (prefix-list|route|forwarding|protocol|nht)( .*)?|(ipv6 )?access-list .*|(frr|log|debug|service|password|enable|affinity-map) .*)");

  private static final Pattern SUBSECTION =
      Pattern.compile("link-params|flex-algo \\d+|segment-routing srv6|node-msd");

  private FrrFile() {}

  /** Comments, and the words that only end a section, are left out. */
  static List<Line> parse(String text) {
    List<Line> top = new ArrayList<>();
    Deque<Line> open = new ArrayDeque<>();
    int number = 0;
    List<String> all = text.lines().toList();
    for (String raw : all) {
      number++;
      if (isComment(raw)) {
        continue;
      }
      List<String> words = List.of(raw.strip().split("[ \\t]+", -1));
      boolean isOthers =
          !open.isEmpty()
              && Character.isWhitespace(raw.charAt(0))
              && (open.size() > 1
                  || open.element().match("(interface|router isis|route-map) .*") == null);
      List<String> known = isOthers ? null : Abbreviations.expand(words, open.peek());
      Line line = new Line(number, known == null ? words : known, new ArrayList<>());
      boolean nested =
          !open.isEmpty()
              && !open.getLast().is("router isis")
              && !open.getLast().is("interface")
              && Character.isWhitespace(raw.charAt(0));
      if (line.match("exit|end|quit|exit-[\\w-]+") != null) {
        if (open.size() > 1 && !line.is("end")) {
          open.pop();
        } else if (!nested || open.getLast().is("route-map")) {
          open.clear();
        }
      } else if (open.size() > 1
          && !open.element().is("link-params")
          && Character.isWhitespace(raw.charAt(0))
          && !SUBSECTION.matcher(line.text()).matches()) {
        open.element().children().add(line);
      } else if (!nested
          && OPENS.matcher(line.text()).matches()
          && !(line.is("segment-routing") && !open.isEmpty() && line.words().size() > 1)) {
        open.clear();
        open.push(line);
        top.add(line);
      } else if (known == null
          && !GLOBAL.matcher(line.text()).matches()
          && line.match("(no )?(isis|ip|ipv6) .*|link-params|flex-algo .*") == null
          && looksLikeAHeading(all, number - 1)) {
        open.clear();
        open.push(line);
        top.add(line);
      } else if (open.isEmpty() || (!nested && GLOBAL.matcher(line.text()).matches())) {
        top.add(line);
      } else {
        if (open.size() > 1 && line.match("(no )?(isis|ip|ipv6) .*") != null) {
          open.pop();
        }
        open.element().children().add(line);
        if (SUBSECTION.matcher(line.text()).matches()) {
          open.push(line);
        }
      }
    }
    return top;
  }

  private static boolean isComment(String raw) {
    return raw.isBlank() || raw.strip().matches("(?s)[!#].*");
  }

  /** It stands at the margin, and follows a "!" or has indented lines under it. */
  private static boolean looksLikeAHeading(List<String> all, int index) {
    return !Character.isWhitespace(all.get(index).charAt(0))
        && ((index > 0 && all.get(index - 1).stripTrailing().equals("!"))
            || all.stream()
                .skip(index + 1L)
                .filter(raw -> !isComment(raw))
                .limit(1)
                .anyMatch(raw -> Character.isWhitespace(raw.charAt(0))));
  }
}
