package io.tyet.engine.process;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.Event;
import io.tyet.engine.origination.LspContributor;
import io.tyet.engine.origination.Originator;
import io.tyet.engine.runtime.Context;
import io.tyet.wire.Level;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One database, with the flooding that fills it and our own LSPs in it. */
public final class LevelProcess {
  private final Originator originator;
  private final UpdateProcess update;

  private List<LinkWatch> watches = List.of();

  LevelProcess(
      Context context,
      Level level,
      Supplier<RouterConfig> config,
      Database.Listener listener,
      LspContributor extensions,
      boolean resuming) {
    originator = new Originator(context, level, config, this::update, extensions, resuming);
    update =
        new UpdateProcess(
            context,
            level,
            config,
            originator,
            (id, contents) -> {
              watches.forEach(watch -> watch.changed(id.node()));
              listener.changed(id, contents);
            });
  }

  /** Tells of changes to the links that these selections see, from now on. */
  void watch(List<TlvSelection> selections, Consumer<Event> events) {
    watches =
        selections.stream().map(each -> new LinkWatch(update.database(), each, events)).toList();
  }

  Originator originator() {
    return originator;
  }

  public UpdateProcess update() {
    return update;
  }

  void close() {
    originator.close();

    update.close();
  }
}
