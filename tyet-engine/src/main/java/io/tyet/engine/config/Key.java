package io.tyet.engine.config;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a configuration that is made by a builder. The keys give the configuration its
 * defaults, its copies and its equality, so that a setting needs only a key, an accessor and a
 * setter.
 *
 * @param usual the default
 * @param accept checks a value when the configuration is built, and gives what to keep of it
 */
record Key<T>(int index, String name, @Nullable T usual, UnaryOperator<T> accept) {
  /** The keys of one kind of configuration. */
  static final class Table {
    private final List<Key<?>> keys = new ArrayList<>();

    List<Key<?>> keys() {
      return keys;
    }

    <T> Key<T> of(String name, @Nullable T usual) {
      return of(name, usual, value -> value);
    }

    <T> Key<T> of(String name, @Nullable T usual, UnaryOperator<T> accept) {
      Key<T> key = new Key<>(keys.size(), name, usual, accept);
      keys.add(key);
      return key;
    }

    <T extends Number> Key<T> ranged(String name, T usual, long least, long most) {
      return of(
          name,
          usual,
          value -> {
            Checks.range(name, value.longValue(), least, most);
            return value;
          });
    }

    Key<Duration> ranged(String name, Duration usual, Duration least, Duration most) {
      return of(
          name,
          usual,
          value -> {
            Checks.range(name, value, least, most);
            return value;
          });
    }
  }

  /** The value in a configuration, of a setting that always has one. */
  T in(Object config) {
    return requireNonNull(find(config), name);
  }

  @Nullable T find(Object config) {
    return ((Values) config).get(this);
  }
}
