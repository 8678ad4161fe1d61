package io.tyet.wire;

/** A level of the routing hierarchy. */
public enum Level {
  L1,
  L2;

  public int number() {
    return this == L1 ? 1 : 2;
  }

  public Level other() {
    return this == L1 ? L2 : L1;
  }

  @Override
  public String toString() {
    return "level " + number();
  }
}
