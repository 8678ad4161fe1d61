package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;

/** The last octet of an LSP's header: partition repair, attached, overload and IS type. */
public record LspFlags(int bits) {
  private static final int ATTACHED = 0x08;
  private static final int OVERLOAD = 0x04;

  /** The flags of a router that runs these levels, with nothing else set. */
  public static LspFlags of(Levels levels) {
    return new LspFlags(levels.has(Level.L2) ? 3 : 1);
  }

  public boolean isLevel2Router() {
    return (bits & 3) == 3;
  }

  /** Whether the router reaches other areas by the default metric. */
  public boolean attached() {
    return attached(MetricKind.DEFAULT);
  }

  public boolean attached(MetricKind kind) {
    return (bits & (ATTACHED << kind.ordinal())) != 0;
  }

  public boolean overload() {
    return (bits & OVERLOAD) != 0;
  }

  public LspFlags withAttached(MetricKind kind) {
    return with(ATTACHED << kind.ordinal(), true);
  }

  public LspFlags withOverload(boolean set) {
    return with(OVERLOAD, set);
  }

  private LspFlags with(int bit, boolean set) {
    return new LspFlags(set ? bits | bit : bits & ~bit);
  }
}
