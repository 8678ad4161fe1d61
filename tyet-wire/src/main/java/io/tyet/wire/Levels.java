package io.tyet.wire;

import java.util.List;

/** A set of levels, in the order of a hello's circuit type field. */
public enum Levels {
  NONE,
  L1,
  L2,
  BOTH;

  private static final List<Levels> BY_BITS = List.of(values());
  private static final List<List<Level>> MEMBERS =
      List.of(List.of(), List.of(Level.L1), List.of(Level.L2), List.of(Level.L1, Level.L2));

  public static Levels of(Level level) {
    return level == Level.L1 ? L1 : L2;
  }

  /** The levels that the low two bits name. */
  public static Levels ofBits(int bits) {
    return BY_BITS.get(bits & 3);
  }

  public int bits() {
    return ordinal();
  }

  public boolean has(Level level) {
    return (bits() & level.number()) != 0;
  }

  public Levels and(Levels other) {
    return ofBits(bits() & other.bits());
  }

  public List<Level> list() {
    return MEMBERS.get(bits());
  }

  @Override
  public String toString() {
    return switch (this) {
      case NONE -> "none";
      case L1 -> "1";
      case L2 -> "2";
      case BOTH -> "1-2";
    };
  }
}
