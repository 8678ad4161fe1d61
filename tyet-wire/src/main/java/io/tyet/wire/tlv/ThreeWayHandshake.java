package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import org.jspecify.annotations.Nullable;

/** TLV 240 (RFC 5303 3.1). A field may be absent only if all later ones are. */
public record ThreeWayHandshake(
    State state,
    @Nullable Long circuitId,
    @Nullable SystemId neighbor,
    @Nullable Long neighborCircuitId)
    implements Tlv {
  public static final int TYPE = 240;

  /** The sender's three-way state, in the order of its code. */
  public enum State {
    UP,
    INITIALIZING,
    DOWN
  }

  public ThreeWayHandshake {
    if ((circuitId == null && neighbor != null)
        || (neighbor == null && neighborCircuitId != null)) {
      throw new IllegalArgumentException("a field of TLV 240 needs all those before it");
    }
  }

  static ThreeWayHandshake read(OctetReader in) throws MalformedException {
    int state = in.u8();
    if (state >= State.values().length) {
      throw new MalformedException("there is no three-way state " + state);
    }
    Long circuitId = in.hasMore() ? in.u32() : null;
    SystemId neighbor = in.hasMore() ? in.systemId() : null;
    return new ThreeWayHandshake(
        State.values()[state], circuitId, neighbor, in.hasMore() ? in.u32() : null);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u8(state.ordinal());
    if (circuitId != null) {
      out.u32(circuitId);
    }
    if (neighbor != null) {
      out.systemId(neighbor);
    }
    if (neighborCircuitId != null) {
      out.u32(neighborCircuitId);
    }
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "three-way-handshake")
        .put("state", state)
        .putIfSet("circuit-id", circuitId)
        .putIfSet("neighbor", neighbor)
        .putIfSet("neighbor-circuit-id", neighborCircuitId);
  }
}
