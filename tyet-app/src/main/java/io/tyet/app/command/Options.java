package io.tyet.app.command;

import io.tyet.app.control.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects the options of a request, leaving out those that were not given. */
final class Options {
  private final Map<String, String> values = new HashMap<>();

  Options with(String name, @Nullable Object value) {
    if (value != null && !value.equals(false)) {
      values.put(name, value.toString());
    }
    return this;
  }

  Options withAll(String name, List<?> items) {
    return with(
        name,
        items.isEmpty()
            ? null
            : items.stream().map(String::valueOf).collect(Collectors.joining(",")));
  }

  Request of(String command) {
    return new Request(command, values);
  }
}
