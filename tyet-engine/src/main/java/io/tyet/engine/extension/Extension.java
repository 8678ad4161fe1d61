package io.tyet.engine.extension;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** A part of the protocol that the core knows nothing of. Each instance has one of each kind. */
public interface Extension {
  /** The TLVs to add to a circuit's hellos. It is asked again when settings or links change. */
  default List<Tlv> helloTlvs(RouterConfig config, CircuitPlan circuit) {
    return List.of();
  }

  /**
   * Makes the extension's part in one routing process, of which an instance has one for each ITID.
   */
  default RoutingExtension attach(RoutingCore core) {
    return () -> {};
  }

  /** Is offered each frame of another protocol than IS-IS that shares its framing. */
  default void receive(Circuit circuit, Frame frame) throws MalformedException {}
}
