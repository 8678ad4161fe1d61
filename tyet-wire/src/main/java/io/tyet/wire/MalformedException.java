package io.tyet.wire;

/** Octets that are not what the standard says they must be. The message names the cause. */
public final class MalformedException extends Exception {
  private static final long serialVersionUID = 1;

  public MalformedException(String cause) {
    // No stack trace: a flood of junk must stay cheap.
    super(cause, null, false, false);
  }

  /** What is wrong with the octets. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
