package io.tyet.engine.bfd;

import io.tyet.wire.pdu.BfdPacket;
import java.time.Duration;

/** A snapshot of a BFD session. Later releases may add methods. */
public interface BfdStatus {
  BfdPeer peer();

  BfdPacket.State state();

  /** What the neighbour last said of itself, or Down if it has been silent. */
  BfdPacket.State remoteState();

  /**
   * Whether the session is down because the neighbour said so, and nothing has come from it since.
   */
  boolean isToldDown();

  /** How often the session has failed while it was up. A shutdown by either end is no failure. */
  long failures();

  /** The agreed time between our packets. */
  Duration transmitInterval();

  /** How long the neighbour may be silent, or zero if it has never been heard. */
  Duration detectionTime();

  /** Why the session is in its state, for people. */
  String reason();
}
