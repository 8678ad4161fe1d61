package io.tyet.app.control;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A command for the daemon, with its options. It travels as a properties file. */
public record Request(String command, Map<String, String> options) {
  private static final String COMMAND = "command";

  public Request {
    options = Map.copyOf(options);
  }

  public boolean has(String option) {
    return options.containsKey(option);
  }

  public @Nullable String option(String name) {
    return options.get(name);
  }

  public static Request decode(byte[] bytes) throws IOException {
    Properties properties = new Properties();
    try {
      properties.load(new ByteArrayInputStream(bytes));
    } catch (IllegalArgumentException e) {
      throw new IOException("the request is malformed", e);
    }
    Map<String, String> options = new HashMap<>();
    properties.forEach((name, value) -> options.put(name.toString(), value.toString()));
    return new Request(Objects.requireNonNullElse(options.remove(COMMAND), ""), options);
  }

  byte[] encode() throws IOException {
    Properties properties = new Properties();
    properties.putAll(options);
    properties.setProperty(COMMAND, command);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    properties.store(bytes, null);
    return bytes.toByteArray();
  }
}
