package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.SegmentList;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import org.jspecify.annotations.Nullable;

/** What the kernel needs to know of a next hop. */
record Gateway(int link, IpAddress address, boolean onLink, SegmentList segments) {
  static Gateway of(NextHop hop, NextHops among) {
    return new Gateway(hop.link(), hop.gateway(), hop.onLink(), among.segments(hop));
  }

  /** Whether it leads to a neighbour, with whatever segments. */
  boolean leadsTo(NextHop hop) {
    return link == hop.link() && address.equals(hop.gateway());
  }

  /** An IPv4 subnet may have no route, as with noprefixroute. The neighbour is there regardless. */
  Gateway regardlessOfSubnet() {
    return new Gateway(link, address, onLink || address.family() == Family.IPV4, segments);
  }

  int flags() {
    return onLink ? Rtnetlink.RTNH_F_ONLINK : 0;
  }

  boolean leadsTheSameWayAs(@Nullable Gateway other) {
    return other != null
        && link == other.link
        && address.equals(other.address)
        && segments.equals(other.segments);
  }
}
