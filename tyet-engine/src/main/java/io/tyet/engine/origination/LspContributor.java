package io.tyet.engine.origination;

/** Adds to this router's LSPs whenever they are derived. */
@FunctionalInterface
public interface LspContributor {
  void contribute(LspDraft draft);
}
