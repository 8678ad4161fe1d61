package io.tyet.engine.traffic;

import io.tyet.wire.IpAddress;
import io.tyet.wire.SystemId;

/** Where a path ends. */
public sealed interface Target {
  /** A router in the database. */
  record Router(SystemId system) implements Target {}

  /** Any border router of a neighbouring autonomous system. */
  record RemoteAs(long number) implements Target {}

  /** One border router of a neighbouring autonomous system, by its TE router ID. */
  record RemoteBorder(IpAddress routerId) implements Target {}
}
