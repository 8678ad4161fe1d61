package io.tyet.engine.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Packs things of known sizes. */
public final class Runs {
  private Runs() {}

  /** Runs of entries, in order, each of which fits in so many octets. */
  public static <T> List<List<T>> pack(List<T> entries, ToIntFunction<T> size, int room) {
    List<List<T>> runs = new ArrayList<>();
    int spare = -1;
    for (T entry : entries) {
      if (size.applyAsInt(entry) > spare) {
        runs.add(new ArrayList<>());
        spare = room;
      }
      runs.getLast().add(entry);
      spare -= size.applyAsInt(entry);
    }
    return runs;
  }
}
