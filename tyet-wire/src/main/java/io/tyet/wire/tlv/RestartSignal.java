package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * TLV 211: restart signalling (RFC 8706 3.2).
 *
 * @param remainingTime in seconds, and null if the TLV has none
 * @param neighbor the router that an acknowledgement is meant for, and null if the TLV names none
 */
public record RestartSignal(int flags, @Nullable Integer remainingTime, @Nullable SystemId neighbor)
    implements Tlv {
  public static final int TYPE = 211;

  /** RR: the sender is restarting or starting, and asks for its adjacency to be kept. */
  public static final int REQUEST = 1;

  /** RA. */
  public static final int ACKNOWLEDGEMENT = 2;

  /** SA: the sender is starting, and asks for its adjacency not to be advertised. */
  public static final int SUPPRESS = 4;

  /** PR: the sender is about to restart. */
  public static final int PLANNED = 8;

  /** PA. */
  public static final int PLANNED_ACKNOWLEDGEMENT = 16;

  /** Says only that the sender understands this TLV. */
  public static final RestartSignal NORMAL = new RestartSignal(0, null, null);

  private static final int KNOWN_FLAGS = 31;

  public RestartSignal {
    if (neighbor != null && remainingTime == null) {
      throw new IllegalArgumentException("TLV 211 needs a remaining time before a neighbour");
    }
  }

  static RestartSignal read(OctetReader in) throws MalformedException {
    int flags = in.u8();
    Integer remaining = in.hasMore() ? in.u16() : null;
    return new RestartSignal(flags, remaining, in.hasMore() ? in.systemId() : null);
  }

  /** The signal in a hello. One whose flags cannot go together is ignored. */
  public static Optional<RestartSignal> in(List<Tlv> tlvs) {
    return Tlvs.first(tlvs, RestartSignal.class)
        .filter(signal ->
            Integer.bitCount(signal.flags & KNOWN_FLAGS) <= 1
                || (signal.flags & KNOWN_FLAGS) == (REQUEST | SUPPRESS));
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u8(flags);
    if (remainingTime != null) {
      out.u16(remainingTime);
    }
    if (neighbor != null) {
      out.systemId(neighbor);
    }
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "restart")
        .putRepeated("value", value())
        .putIfSet("restart-request", has(REQUEST))
        .putIfSet("restart-acknowledgement", has(ACKNOWLEDGEMENT))
        .putIfSet("suppress-adjacency", has(SUPPRESS))
        .putIfSet("planned-restart", has(PLANNED))
        .putIfSet("planned-acknowledgement", has(PLANNED_ACKNOWLEDGEMENT))
        .putIfSet("remaining-time", remainingTime)
        .putIfSet("neighbor", neighbor);
  }
}
