package io.tyet.app.forwarding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A seed's choices, and a short way to write settings. */
final class Dice {
  private final RandomGenerator random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  <T> List<T> some(List<T> all, int count) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, Math.min(count, all.size()));
  }

  /** The value with some probability, and otherwise null, which {@link #map} leaves out. */
  <T> T maybe(double probability, T value) {
    return chance(probability) ? value : null;
  }

  /** Names and values in turn. A name whose value is null is left out. */
  static Map<String, Object> map(Object... entries) {
    return put(new LinkedHashMap<>(), entries);
  }

  static Map<String, Object> put(Map<String, Object> map, Object... entries) {
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i + 1] != null) {
        map.put((String) entries[i], entries[i + 1]);
      }
    }
    return map;
  }
}
