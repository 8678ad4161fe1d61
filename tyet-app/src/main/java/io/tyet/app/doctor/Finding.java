package io.tyet.app.doctor;

import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong in the network.
 *
 * @param kind one of {@link Kind}, or of a router's own problems
 * @param level null if it concerns no level in particular
 */
public record Finding(Enum<?> kind, @Nullable Level level, List<SystemId> routers, String message) {
  /** What LSPs and hellos can show. */
  public enum Kind {
    ONE_WAY_LINK,
    DUPLICATE_SYSTEM_ID,
    DUPLICATE_ROUTER_ID,
    METRIC_STYLE_MISMATCH,
    TOPOLOGY_MISMATCH,
    OVERLOADED,
    FLAPPING_LSP,
    ATTACHED_BIT,
    IGNORED_TLV
  }
}
