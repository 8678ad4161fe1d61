package io.tyet.engine.flooding;

import io.tyet.wire.LspId;
import io.tyet.wire.tlv.LspEntry;

/** What the update process asks about LSPs that bear this router's system ID. */
public interface OwnLsps {
  /**
   * Whether those of an earlier run must be taken as any other router's, for now (RFC 8706
   * 3.4.1.1).
   */
  boolean isResuming();

  /** Whether the LSP is one that this router issues now. */
  boolean issues(LspId id);

  /**
   * Looks at a neighbour's version of such an LSP, and tells whether a new one will be issued to
   * replace it (ISO 10589 7.3.16.1, 7.3.16.2).
   */
  boolean supersede(LspEntry theirs);

  /** Raises the sequence number past that of a copy which failed authentication (RFC 5304 2.1). */
  void recover(LspEntry theirs);
}
