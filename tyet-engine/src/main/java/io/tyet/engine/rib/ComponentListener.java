package io.tyet.engine.rib;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;

/** Is told when a prefix that a summary hides becomes unreachable, or reachable again. */
@FunctionalInterface
public interface ComponentListener {
  void changed(Level into, IpPrefix summary, IpPrefix component, boolean reachable);
}
