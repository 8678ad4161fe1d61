package io.tyet.app.forwarding;

import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpAddress;
import java.util.List;

/** Running routers, simulated or real, as far as a packet or an operator can see them. */
interface Routers {
  /** Where a route sends packets. */
  record Hop(String interfaceName, IpAddress gateway) {}

  /**
   * The next hops of exactly this route from IS-IS: none if it discards, and null if it is absent.
   */
  List<Hop> route(Site site, RouteKey key);

  /** Whether a router answers for an address on an interface. */
  boolean answers(Site.End end, IpAddress address);

  /** What {@code show problems} lists for an instance. */
  List<Problem> problems(Site site, int iid);
}
