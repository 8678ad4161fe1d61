package io.tyet.engine.extension;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.security.Guard;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Pdu;
import java.util.Collection;
import java.util.List;

/** What an extension may ask of the routing process that it is part of. */
public interface RoutingCore {
  Context context();

  RouterConfig config();

  OperatingState operating();

  /** The circuits that the process floods on. */
  List<Circuit> served();

  /** The database of a level that the router runs. */
  Database database(Level level);

  Collection<Rib> ribs();

  /** Whether IS-IS reaches a router at a level, in any topology. */
  boolean reaches(Level level, SystemId system);

  Guard guard();

  /** Authenticates a PDU. One that fails is counted and reported. */
  boolean isGenuine(Circuit circuit, Frame frame, Pdu pdu);

  /** Has our LSPs derived again, because what the extension adds to them has changed. */
  void deriveLsps();

  /** Has the routes calculated after the usual back-off. */
  void calculateSoon();

  /** Has the routes calculated at once, from the adjacencies as they are now. */
  void calculateNow();

  /**
   * Whether a circuit's neighbours have sent a complete set of CSNPs at a level, or none is up
   * there.
   */
  boolean hasCsnps(Circuit circuit, Level level);

  /** Whether LSPs that were asked for are still to come. */
  boolean awaitsLsps();

  /**
   * Keeps back our LSPs and route changes, and takes the LSPs of our earlier run as another
   * router's.
   */
  void hold();

  /** Ends a {@link #hold}, if there is one. */
  void release();
}
