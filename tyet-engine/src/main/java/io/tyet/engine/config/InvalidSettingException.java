package io.tyet.engine.config;

import java.util.List;

/** A setting that is out of range or contradicts another. */
public final class InvalidSettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String[] path;
  private final String reason;

  InvalidSettingException(List<String> path, String reason) {
    super(path.isEmpty() ? reason : String.join(".", path) + ": " + reason);
    this.path = path.toArray(String[]::new);
    this.reason = reason;
  }

  /** The keys that lead to the setting in a file, from the object that was being made. */
  public List<String> path() {
    return List.of(path);
  }

  public String reason() {
    return reason;
  }
}
