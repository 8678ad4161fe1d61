package io.tyet.engine.model;

import io.tyet.wire.pdu.Lsp;

/** An LSP in a database, with its remaining lifetime in seconds. */
public record LspStatus(Lsp lsp, int lifetime, boolean own, Stability stability) {
  /** What an LSP's latest versions show, while each comes within a minute of the last. */
  public enum Stability {
    STABLE,
    /** It has gone back to the same contents three times, or has had thirty versions. */
    FLAPPING,
    /** Its hostname keeps changing, as when two routers have one system ID. */
    CONTESTED
  }
}
