package io.tyet.engine.config;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Interface names with the shell's wildcards: {@code *}, {@code ?} and {@code [...]}. */
final class Glob {
  private static final int LONGEST_NAME = 15;
  private static final Pattern TOKEN = Pattern.compile("\\[(!?)([\\w.-]+)]|\\*+|.");

  private Glob() {}

  static boolean isGlob(String name) {
    return name.contains("*") || name.contains("?") || name.contains("[");
  }

  static void check(String name) {
    Checks.that(
        List.of(),
        name.matches("[^\\s/:\\p{Cntrl}]{1,64}") && (isGlob(name) || name.length() <= LONGEST_NAME),
        "an interface name has 1 to 15 characters, and no space, slash or colon");
    try {
      var _ = compile(name);
    } catch (IllegalArgumentException badRange) {
      Checks.that(List.of(), false, "a range in [] must run upwards, as in [0-9]");
    }
  }

  static boolean matches(String glob, String name) {
    return compile(glob).matcher(name).matches();
  }

  private static Pattern compile(String glob) {
    return Pattern.compile(
        TOKEN
            .matcher(glob)
            .replaceAll(token -> {
              if (token.group(2) != null) {
                return (token.group(1).isEmpty() ? "[" : "[^") + token.group(2) + "]";
              }
              return switch (token.group().charAt(0)) {
                case '*' -> ".*";
                case '?' -> ".";
                default -> Matcher.quoteReplacement(Pattern.quote(token.group()));
              };
            }));
  }
}
