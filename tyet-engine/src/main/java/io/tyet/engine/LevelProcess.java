package io.tyet.engine;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Reading;
import io.tyet.engine.model.Event;
import io.tyet.engine.origination.Originator;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.te.TeAlarms;
import io.tyet.wire.Level;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One database, with the flooding that fills it and our own LSPs in it. */
final class LevelProcess {
  private final Originator originator;
  private final UpdateProcess update;
  private final TeAlarms alarms;
  private List<LinkWatch> watches = List.of();

  LevelProcess(
      Context context, Level level, Supplier<RouterConfig> config, Database.Listener listener) {
    originator = new Originator(context, level, config, this::update);
    alarms = new TeAlarms(context, config, () -> update().database());
    update =
        new UpdateProcess(
            context,
            level,
            config,
            originator,
            (id, contents) -> {
              alarms.lspChanged(id, contents);
              watches.forEach(watch -> watch.changed(id.node()));
              listener.changed(id, contents);
            });
  }

  TeAlarms alarms() {
    return alarms;
  }

  /** Tells of changes to the links that these readings see, from now on. */
  void watch(List<Reading> readings, Consumer<Event> events) {
    watches =
        readings.stream().map(each -> new LinkWatch(update.database(), each, events)).toList();
  }

  Originator originator() {
    return originator;
  }

  UpdateProcess update() {
    return update;
  }

  void close() {
    originator.close();
    alarms.close();
    update.close();
  }
}
