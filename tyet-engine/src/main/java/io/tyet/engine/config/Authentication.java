package io.tyet.engine.config;

/**
 * How some PDUs are signed.
 *
 * @param sendOnly whether those received go unchecked
 * @param checksSnps false where neighbours sign LSPs and not SNPs, as some routers do by default
 */
public record Authentication(KeyChain chain, boolean sendOnly, boolean checksSnps) {
  public Authentication(KeyChain chain, boolean sendOnly) {
    this(chain, sendOnly, true);
  }
}
