package io.tyet.engine;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.origination.Originator;
import io.tyet.engine.runtime.Context;
import io.tyet.wire.Level;
import java.util.function.Supplier;

/** One database, with the flooding that fills it and our own LSPs in it. */
final class LevelProcess {
  private final Originator originator;
  private final UpdateProcess update;

  LevelProcess(
      Context context, Level level, Supplier<RouterConfig> config, Database.Listener listener) {
    originator = new Originator(context, level, config, this::update);
    update = new UpdateProcess(context, level, config, originator, listener);
  }

  Originator originator() {
    return originator;
  }

  UpdateProcess update() {
    return update;
  }

  void close() {
    originator.close();
    update.close();
  }
}
