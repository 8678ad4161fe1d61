package io.tyet.engine.extension.pulse;

import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.wire.tlv.ScopeSupport;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** Pulses in one instance (draft-ppsenak-lsr-igp-event-notification). */
public final class Pulses implements Extension {
  private static final List<Integer> SCOPES = List.of(1, 2, 3, 4, 5, 64, 65, 66, 67, 68);

  @Override
  public List<Tlv> helloTlvs(RouterConfig config, CircuitPlan circuit) {
    return config.pulses() == null ? List.of() : List.of(new ScopeSupport(SCOPES));
  }

  @Override
  public RoutingExtension attach(RoutingCore core) {
    return new PulseProcess(core);
  }
}
