package io.tyet.engine;

import io.tyet.engine.lsdb.LspPool;

/**
 * Lets the engines of one simulation parse and store each LSP once between them. One thread must
 * drive them all.
 *
 * @see Engine#share
 */
public final class SharedLsps {
  final LspPool pool = new LspPool();

  /** Starts with no LSPs. */
  public SharedLsps() {}
}
