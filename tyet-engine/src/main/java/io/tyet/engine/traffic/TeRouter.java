package io.tyet.engine.traffic;

import io.tyet.wire.IpAddress;
import io.tyet.wire.SystemId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A router in the TE database.
 *
 * @param routerIds from TLVs 134 and 140
 * @param reachable by IS-IS itself, at any level
 */
public record TeRouter(
    SystemId system,
    @Nullable String hostname,
    List<IpAddress> routerIds,
    boolean overloaded,
    boolean reachable) {
  public TeRouter {
    routerIds = List.copyOf(routerIds);
  }
}
