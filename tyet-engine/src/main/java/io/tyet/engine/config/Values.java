package io.tyet.engine.config;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A value for each {@link Key} of a table. A builder changes its own, and a configuration never
 * does.
 */
sealed class Values permits InterfaceValues, RouterValues {
  private final List<Key<?>> keys;
  private final @Nullable Object[] values;

  /** The defaults. */
  Values(Key.Table table) {
    keys = table.keys();
    values = keys.stream().map(Key::usual).toArray();
  }

  /** Checked copies of other values. */
  Values(Values from) {
    keys = from.keys;
    values = from.values.clone();
    keys.forEach(this::accept);
  }

  /** Only {@link #set} stores a value, and it takes one of the key's type. */
  @SuppressWarnings("unchecked")
  final <T> @Nullable T get(Key<T> key) {
    return (T) values[key.index()];
  }

  final <T> void set(Key<T> key, @Nullable T value) {
    values[key.index()] = value;
  }

  private <T> void accept(Key<T> key) {
    T value = get(key);
    set(key, value == null ? null : key.accept().apply(value));
    if (value == null && key.usual() != null) {
      throw new NullPointerException(key.name());
    }
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Values theirs && Arrays.equals(values, theirs.values);
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public final String toString() {
    return keys.stream()
        .map(key -> key.name() + "=" + get(key))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
