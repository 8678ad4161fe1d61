package io.tyet.engine.model;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MacAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network interface as the system has it now.
 *
 * @param index names the link for as long as it exists, whatever it is called
 * @param mac null unless the link is Ethernet
 * @param up enabled, and with carrier
 */
public record Link(
    int index,
    String name,
    @Nullable MacAddress mac,
    int mtu,
    boolean up,
    boolean loopback,
    List<LinkAddress> addresses) {
  public Link {
    addresses = List.copyOf(addresses);
  }

  public List<IpAddress> addresses(Family family) {
    return addresses.stream()
        .map(LinkAddress::address)
        .filter(address -> address.family() == family)
        .toList();
  }

  /** Whether an address lies in one of the link's subnets. */
  public boolean reaches(IpAddress address) {
    return addresses.stream().anyMatch(own -> own.subnet().contains(address));
  }
}
