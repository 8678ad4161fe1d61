package io.tyet.app.daemon;

import io.tyet.engine.RouterState;
import io.tyet.linux.LinuxRouter;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routers' names, for threads that write lines. It asks the router seldom, and never waits long
 * for it.
 */
final class NameCache implements Function<SystemId, @Nullable String> {
  private static final long PATIENCE_MILLIS = 200;
  private static final Duration KNOWN = Duration.ofSeconds(10);
  private static final Duration UNKNOWN = Duration.ofMillis(250);

  private final LinuxRouter router;
  private Map<SystemId, String> names = Map.of();
  private long askedAt = System.nanoTime() - KNOWN.toNanos();

  NameCache(LinuxRouter router) {
    this.router = router;
  }

  @Override
  public synchronized @Nullable String apply(SystemId system) {
    if (System.nanoTime() - askedAt >= (names.containsKey(system) ? KNOWN : UNKNOWN).toNanos()) {
      try {
        names = router.inspect(NameCache::namesIn).get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException | TimeoutException busyOrStopped) {
        // The names from before will do.
      }
      askedAt = System.nanoTime();
    }
    return names.get(system);
  }

  static Map<SystemId, String> namesIn(RouterState state) {
    Map<SystemId, String> all = new HashMap<>();
    state.instances().reversed().forEach(iid -> all.putAll(state.instance(iid).hostnames()));
    return all;
  }
}
