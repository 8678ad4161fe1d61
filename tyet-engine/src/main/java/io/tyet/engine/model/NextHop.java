package io.tyet.engine.model;

import io.tyet.wire.IpAddress;
import io.tyet.wire.SystemId;

/**
 * A neighbour to forward to.
 *
 * @param gateway may be IPv6 for an IPv4 route, where the neighbour has no IPv4 address
 * @param onLink the gateway is in none of the link's subnets
 */
public record NextHop(
    int link, String interfaceName, IpAddress gateway, boolean onLink, SystemId neighbor)
    implements Comparable<NextHop> {
  @Override
  public int compareTo(NextHop other) {
    if (link != other.link) {
      return Integer.compare(link, other.link);
    }
    int order = neighbor.compareTo(other.neighbor);
    return order != 0 ? order : gateway.compareTo(other.gateway);
  }
}
