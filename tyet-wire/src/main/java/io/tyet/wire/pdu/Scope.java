package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;

/**
 * How far a pulse is flooded (RFC 7356 12). Codes from 64 repeat the first five, with 16-bit TLVs.
 */
public record Scope(int code) {

  public Scope {
    if (code < 0 || code > 127) {
      throw new IllegalArgumentException("a scope is from 0 to 127");
    }
  }

  public static Scope of(Level level) {
    return new Scope(2 + level.number());
  }

  /** The levels whose circuits take part: none, if the scope is unknown. */
  public Levels levels() {
    return switch (plain()) {
      case 1, 3 -> Levels.L1;
      case 2, 4 -> Levels.L2;
      case 5 -> Levels.BOTH;
      default -> Levels.NONE;
    };
  }

  /** Whether a pulse stays on the circuit that it was sent on. */
  public boolean isCircuit() {
    return plain() == 1 || plain() == 2;
  }

  /** The octets of a TLV's type, and of its length. */
  int fieldWidth() {
    return code >= 64 ? 2 : 1;
  }

  private int plain() {
    return code >= 64 ? code - 63 : code;
  }

  @Override
  public String toString() {
    return switch (levels()) {
      case NONE -> Integer.toString(code);
      case BOTH -> "domain";
      case L1, L2 -> "level-" + levels() + (isCircuit() ? "-circuit" : "");
    };
  }
}
