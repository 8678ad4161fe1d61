package io.tyet.app.frr;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** The profiles under {@code bfd}, as Tyet's settings. */
final class BfdImport {
  private final Map<String, Map<String, Integer>> profiles = new HashMap<>();

  /** Reads one {@code bfd} section, whose profiles and peers are not nested. */
  void read(Draft draft, Line section) {
    Map<String, Integer> profile = null;
    for (Line line : section.children()) {
      Matcher value =
          line.match("(detect-multiplier|transmit-interval|receive-interval) (\\d{1,6})");
      if (line.match("profile \\S+") != null) {
        profile = profiles.computeIfAbsent(line.words().getLast(), _ -> new HashMap<>());
      } else if (profile != null && value != null) {
        profile.put(value.group(1), Integer.valueOf(value.group(2)));
      } else if (line.match("no (shutdown|echo-mode|passive-mode)") == null) {
        profile = line.is("peer") ? null : profile;
        draft.omit(
            line,
            profile == null
                ? "Tyet runs BFD only with its IS-IS neighbours"
                : "Tyet's BFD has only an interval and a multiplier");
      }
    }
  }

  /**
   * One interval serves both directions, so the longer is taken. FRR uses its defaults for a
   * profile that does not exist.
   */
  Object settings(@Nullable String name) {
    Map<String, Integer> profile = profiles.getOrDefault(name, Map.of());
    return profile.isEmpty()
        ? true
        : new TreeMap<>(
            Map.of(
                "interval",
                Math.max(
                        profile.getOrDefault("transmit-interval", 300),
                        profile.getOrDefault("receive-interval", 300))
                    + "ms",
                "multiplier",
                profile.getOrDefault("detect-multiplier", 3)));
  }
}
