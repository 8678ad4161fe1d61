package io.tyet.engine.runtime;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import org.jspecify.annotations.Nullable;

/** Gives each outgoing PDU its {@link Seal}. Null means that no key is valid: send nothing. */
public interface Sealer {
  /** The levels are those that the hello speaks for. */
  @Nullable Seal forHello(InterfaceConfig settings, Levels levels);

  @Nullable Seal forSnp(InterfaceConfig settings, Level level);

  @Nullable Seal forLsp(Level level);

  @Nullable Seal forPulse(Level level);

  /** What leads an LSP that cannot be signed: TLV 7, outside the standard instance. */
  Seal unsigned();

  /** The most that a seal adds to an LSP, with any key of the chain. */
  int lspOverhead(Level level);

  /** The most that a seal adds to a hello. */
  int helloOverhead(InterfaceConfig settings);
}
