package io.tyet.engine.lsdb;

import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Lsp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The latest versions of each LSP, with what has been read from them, for several databases to
 * share.
 */
public final class LspPool {
  /**
   * Routers hear of a new version at different times, and levels and instances use the same IDs.
   */
  private static final int VERSIONS = 6;

  private final Map<LspId, Deque<LspContents>> versions = new HashMap<>();

  /** Its LSP may have arrived with another lifetime, which a database keeps apart anyway. */
  LspContents contentsOf(Lsp lsp) {
    Deque<LspContents> known = versions.computeIfAbsent(lsp.id(), _ -> new ArrayDeque<>());
    for (LspContents each : known) {
      Lsp other = each.lsp();
      if (other.sequence() == lsp.sequence()
          && other.checksum() == lsp.checksum()
          && other.type() == lsp.type()
          && other.saysTheSameAs(lsp)
          && other.header().equals(lsp.header())) {
        return each;
      }
    }
    if (known.size() == VERSIONS) {
      known.removeLast();
    }
    known.addFirst(new LspContents(lsp));
    return known.getFirst();
  }

  /** For an LSP that has left a database, as it soon will the others. */
  void forget(LspId id) {
    versions.remove(id);
  }
}
