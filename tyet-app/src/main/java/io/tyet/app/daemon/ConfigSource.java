package io.tyet.app.daemon;

import io.tyet.engine.config.RouterConfig;
import java.io.IOException;
import java.util.function.Consumer;

/** Where a daemon's configuration comes from, at its start and at each reload. */
@FunctionalInterface
public interface ConfigSource {
  RouterConfig read(Consumer<String> warnings) throws IOException;
}
