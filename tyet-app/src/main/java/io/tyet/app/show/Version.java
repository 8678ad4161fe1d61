package io.tyet.app.show;

import java.util.Objects;

/** The release that this is. */
public final class Version {
  private Version() {}

  /** From the jar's manifest. */
  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
