package io.tyet.engine.adjacency;

import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.tlv.RestartSignal;
import org.jspecify.annotations.Nullable;

/** This router's own start or restart, as far as hellos tell of it (RFC 8706 3.3). */
public interface OwnRestart {
  /** TLV 211 for a circuit's hellos at these levels, or null if the router takes no part. */
  @Nullable RestartSignal signal(Circuit circuit, Levels levels);

  /** Whether the router is getting back the adjacencies of an earlier run. */
  boolean isRestarting();

  /** Whether the router is about to end for a restart. */
  boolean isPlanned();

  /** The least holding time of a hello that asks for help, in seconds. */
  int holdingTime();

  /** Takes in an acceptable hello, with its TLV 211 or null, before the adjacency does. */
  void heard(Circuit circuit, Levels levels, Hello hello, @Nullable RestartSignal signal);
}
