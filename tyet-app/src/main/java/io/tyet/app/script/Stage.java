package io.tyet.app.script;

import io.tyet.app.control.Request;
import io.tyet.files.topology.Plan;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A running network that steps are carried out on: a lab, or a simulation. */
public interface Stage {
  Plan plan();

  /** Takes a node's end of a link down or up. The far end of a cable loses its carrier with it. */
  void setUp(Plan.End end, boolean up) throws IOException;

  /** Makes a node's end of a link drop every frame in both directions, or pass them again. */
  void setSilent(Plan.End end, boolean silent) throws IOException;

  /** Ends a node's daemon as SIGTERM does, and waits for that. */
  void terminate(String node) throws IOException;

  /** Kills a node's daemons, or starts them unless they run. */
  void setRunning(String node, boolean running) throws IOException;

  /** Gives a node other settings, in the form of {@link Plan.Node#settings}. */
  void configure(String node, Map<String, Object> settings) throws IOException;

  String ask(String node, Request request) throws IOException;

  void pause(Duration time) throws IOException;

  /** Notes that a change is about to be made. */
  void mark() throws IOException;

  /** Waits until routes have stopped changing, and tells how long after the mark they last did. */
  Duration converge() throws IOException;

  /**
   * Sends packets until each address answers, and tells how long after the mark those did that do.
   */
  Map<IpAddress, Duration> ping(String from, Map<IpAddress, IpAddress> sourceByTarget)
      throws IOException;

  /** How every node now forwards toward an address. */
  Flow flow(IpAddress destination) throws IOException;

  /**
   * The same for what one node sends by its label or locator for another in a flexible algorithm,
   * or null if it has neither.
   */
  default @Nullable Flow flow(String from, String to, IpAddress destination, int algorithm)
      throws IOException {
    throw new IOException("only 'tyet sim' can follow a flexible algorithm");
  }

  /** Why the demands load some link more than expected, or null if they do not. */
  default @Nullable String objection(Plan.ExpectLoad expected) throws IOException {
    throw new IOException("only 'tyet sim' spreads demands over links");
  }
}
