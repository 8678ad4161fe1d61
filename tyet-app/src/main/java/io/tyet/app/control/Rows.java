package io.tyet.app.control;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A list for output, each item of which is made when it is read and then dropped. */
public final class Rows extends java.util.AbstractList<@Nullable Object> {
  private final int size;
  private final IntFunction<@Nullable Object> item;

  /** The function must give only what JSON can hold. */
  public <T> Rows(List<T> source, Function<T, @Nullable Object> maker) {
    size = source.size();
    item = index -> maker.apply(source.get(index));
  }

  @Override
  public @Nullable Object get(int index) {
    return item.apply(index);
  }

  @Override
  public int size() {
    return size;
  }
}
