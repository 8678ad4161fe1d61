package io.tyet.app.command;

import java.io.IOException;

/** Arguments that do not go together. */
final class UsageException extends IOException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
