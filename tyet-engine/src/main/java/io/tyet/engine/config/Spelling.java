package io.tyet.engine.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that was probably meant. */
public final class Spelling {
  private Spelling() {}

  public static Optional<String> nearest(String given, Collection<String> known) {
    String typed = given.substring(0, Math.min(given.length(), 100)).toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(name ->
            distance(typed, name)
                    <= Math.clamp(name.length() / 2, 1, Math.max(2, name.length() / 3))
                || (typed.length() > 2 && (name.contains(typed) || typed.startsWith(name))))
        .min(Comparator.comparingInt(name -> distance(typed, name)));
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
