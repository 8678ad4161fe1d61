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

  /** A builder that starts from the defaults. */
  public static Builder builder(int index, String name) {
    return new Builder(index, name);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(index, name).mac(mac).mtu(mtu).up(up).loopback(loopback).addresses(addresses);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final int index;
    private final String name;
    private @Nullable MacAddress mac;
    private int mtu = 1500;
    private boolean up = true;
    private boolean loopback;
    private List<LinkAddress> addresses = List.of();

    private Builder(int index, String name) {
      this.index = index;
      this.name = name;
    }

    /** None by default. Only an Ethernet link has one. */
    public Builder mac(@Nullable MacAddress value) {
      mac = value;
      return this;
    }

    /** 1500 by default. */
    public Builder mtu(int value) {
      mtu = value;
      return this;
    }

    /** True by default. */
    public Builder up(boolean value) {
      up = value;
      return this;
    }

    /** False by default. */
    public Builder loopback(boolean value) {
      loopback = value;
      return this;
    }

    /** None by default. */
    public Builder addresses(List<LinkAddress> value) {
      addresses = value;
      return this;
    }

    public Link build() {
      return new Link(index, name, mac, mtu, up, loopback, addresses);
    }
  }
}
