package io.tyet.app.frr;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A number that FRR has for each level. */
final class ByLevel {
  private final long usual;
  private final Map<Level, Map.Entry<Line, Long>> given = new EnumMap<>(Level.class);

  ByLevel(long usual) {
    this.usual = usual;
  }

  static Levels levels(@Nullable String word) {
    return word == null || word.endsWith("1-2")
        ? Levels.BOTH
        : word.endsWith("1") ? Levels.L1 : Levels.L2;
  }

  /** Older files put the level last, and newer ones first. */
  static String form(String command) {
    return command + "(?: (level-[12]))? (\\d{1,9})(?: (level-[12]))?";
  }

  void take(Line line, Matcher parts) {
    take(line, parts.group(1) != null ? parts.group(1) : parts.group(3), parts.group(2));
  }

  void take(Line line, @Nullable String level, String number) {
    levels(level).list().forEach(each -> given.put(each, Map.entry(line, Long.valueOf(number))));
  }

  /** Sets the value of the highest level that runs, unless that is Tyet's default too. */
  void into(Draft draft, Levels running, long ours, String unit, String... path) {
    Map.Entry<Line, Long> chosen = given.get(running.list().getLast());
    Map.Entry<Line, Long> other = given.get(running.list().getFirst());
    long value = chosen == null ? usual : chosen.getValue();
    if (value != (other == null ? usual : other.getValue())) {
      draft.omit(
          requireNonNull(other != null ? other : chosen).getKey(),
          "Tyet has one value for both levels, and takes level 2's, " + value);
    }
    if (value != ours) {
      draft.set(
          chosen == null ? null : chosen.getKey(),
          unit.isEmpty() ? (Object) value : value + unit,
          path);
    }
  }

  /** For a setting that Tyet has for each level too, with the same default. */
  void intoEachLevel(Draft draft, Levels running, String... path) {
    Map<String, Long> values = new TreeMap<>();
    running
        .list()
        .forEach(level ->
            values.put(
                "level-" + level.number(),
                given.containsKey(level) ? given.get(level).getValue() : usual));
    if (Set.copyOf(values.values()).size() == 1) {
      into(draft, running, usual, "", path);
    } else {
      given.values().forEach(each -> draft.set(each.getKey(), values, path));
    }
  }
}
