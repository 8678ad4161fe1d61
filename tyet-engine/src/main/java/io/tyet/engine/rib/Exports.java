package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import org.jspecify.annotations.Nullable;

/** Receives what this router should advertise. */
@FunctionalInterface
public interface Exports {
  /**
   * Advertises a prefix at a level, or withdraws it if {@code reach} is null.
   *
   * @param local whether the prefix is on one of this router's interfaces
   */
  void export(Level level, IpPrefix prefix, @Nullable Reach reach, boolean local);
}
