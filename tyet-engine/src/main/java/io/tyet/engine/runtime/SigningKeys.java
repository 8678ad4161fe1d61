package io.tyet.engine.runtime;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import org.jspecify.annotations.Nullable;

/**
 * Gives each outgoing PDU its {@link PduSigning}. Null means that no key is valid: send nothing.
 */
public interface SigningKeys {
  /** The levels are those that the hello speaks for. */
  @Nullable PduSigning forHello(InterfaceConfig settings, Levels levels);

  @Nullable PduSigning forSnp(InterfaceConfig settings, Level level);

  @Nullable PduSigning forLsp(Level level);

  @Nullable PduSigning forPulse(Level level);

  /** What leads an LSP that cannot be signed: TLV 7, outside the standard instance. */
  PduSigning unsigned();

  /** The most that signing adds to an LSP, with any key of the chain. */
  int lspOverhead(Level level);

  /** The most that signing adds to a hello. */
  int helloOverhead(InterfaceConfig settings);
}
