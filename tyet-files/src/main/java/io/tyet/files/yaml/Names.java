package io.tyet.files.yaml;

import io.tyet.engine.config.Spelling;
import java.util.Collection;
import java.util.Locale;

/** How the names of things are spelt in files and output. */
public final class Names {
  private Names() {}

  /** {@code POINT_TO_POINT} is {@code point-to-point}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Words to follow "unknown ...": the nearest known name, or all of them if none is near. */
  public static String suggest(String given, Collection<String> known) {
    return Spelling.nearest(given, known)
        .map(name -> "did you mean '" + name + "'?")
        .orElse("the choices are " + String.join(", ", known));
  }
}
