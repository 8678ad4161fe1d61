package io.tyet.engine.extension.pulse;

import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;

/** Pulses in one instance (draft-ppsenak-lsr-igp-event-notification). */
public final class Pulses implements Extension {
  @Override
  public RoutingExtension attach(RoutingCore core) {
    return new PulseProcess(core);
  }
}
