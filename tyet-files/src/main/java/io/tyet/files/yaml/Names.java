package io.tyet.files.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** How the names of things are spelt in files and output. */
public final class Names {
  private Names() {}

  /** {@code POINT_TO_POINT} is {@code point-to-point}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Words to follow "unknown ...": the nearest known name, or all of them if none is near. */
  public static String suggest(String given, Collection<String> known) {
    String typed = given.substring(0, Math.min(given.length(), 100)).toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(name ->
            distance(typed, name) <= Math.max(2, name.length() / 3)
                || (typed.length() > 2 && (name.contains(typed) || typed.startsWith(name))))
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .map(name -> "did you mean '" + name + "'?")
        .orElse("the choices are " + String.join(", ", known));
  }

  /** Levenshtein's. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int substitution = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
