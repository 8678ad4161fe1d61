package io.tyet.wire.pdu;

import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;

/** An IS-to-IS hello. */
public sealed interface Hello extends Pdu permits LanHello, PointToPointHello {
  /** The levels that the sender runs on the circuit. */
  Levels circuitType();

  SystemId source();

  /** Seconds. */
  int holdingTime();
}
