package io.tyet.engine.adjacency;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.wire.Levels;

/** A link that the configuration names, and what IS-IS does on it. */
public record Attachment(
    Link link,
    Medium medium,
    InterfaceConfig settings,
    Levels levels,
    InterfaceStatus.State state) {
  /** Whether frames should be read from the link, now or as soon as it is up. */
  public boolean listens() {
    return (link.mac() != null || medium == Medium.TUNNEL)
        && !link.loopback()
        && !settings.passive();
  }
}
