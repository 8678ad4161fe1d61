package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** One calculation of routes. Later releases may add methods. */
public interface Calculation {
  Instant time();

  /** The real time that it took, which is zero unless the engine has a stopwatch. */
  Duration duration();

  /** The levels at which SPF ran. With none, only prefixes were looked at. */
  Levels spfLevels();

  /** The first few things that called for it, in words. */
  List<String> causes();

  /** The LSPs among those. */
  List<LspId> lsps();

  /** How many things called for it in all. */
  int causeCount();

  int routesAdded();

  /** How many routes got other next hops. */
  int routesChanged();

  int routesRemoved();

  /** The first few of the prefixes that were added, changed or removed. */
  List<IpPrefix> prefixes();
}
