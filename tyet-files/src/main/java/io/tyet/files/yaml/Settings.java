package io.tyet.files.yaml;

import io.tyet.files.model.FileException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries of a mapping, none of which has an unknown name. */
public final class Settings {
  private final Value mapping;
  private final Map<String, Value> entries;

  /** Checks the names first, so that a misspelt setting is not reported as a missing one. */
  public Settings(Value mapping, Collection<String> known) throws FileException {
    this.mapping = mapping;
    this.entries = mapping.entries();
    for (Map.Entry<String, Value> entry : entries.entrySet()) {
      if (!known.contains(entry.getKey())) {
        throw entry.getValue().error("unknown setting; " + Names.suggest(entry.getKey(), known));
      }
    }
  }

  public Settings(Value mapping, String... known) throws FileException {
    this(mapping, List.of(known));
  }

  public Value mapping() {
    return mapping;
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  public Value required(String name) throws FileException {
    Value value = entries.get(name);
    if (value == null) {
      throw mapping.error("the setting '" + name + "' is required");
    }
    return value;
  }

  public <T> T get(String name, Value.Reader<T> reader, T absent) throws FileException {
    return has(name) ? reader.read(required(name)) : absent;
  }

  public <T> @Nullable T find(String name, Value.Reader<T> reader) throws FileException {
    return has(name) ? reader.read(required(name)) : null;
  }

  /** Reads a setting into a builder, if it is there. */
  public <T> void into(String name, Value.Reader<T> reader, Consumer<T> setter)
      throws FileException {
    if (has(name)) {
      setter.accept(reader.read(required(name)));
    }
  }
}
