package io.tyet.engine.model;

import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;

/** An address on a link. With a peer address, the subnet is the peer's and may not contain it. */
public record LinkAddress(IpAddress address, IpPrefix subnet) {
  /** Reads {@code address/length}, such as {@code 192.0.2.1/24}. */
  public static LinkAddress parse(String text) {
    int slash = text.indexOf('/');
    if (slash < 0 || !text.substring(slash + 1).matches("\\d{1,3}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an address with a length, such as 192.0.2.1/24");
    }
    IpAddress address = IpAddress.parse(text.substring(0, slash));
    return new LinkAddress(
        address, IpPrefix.of(address, Integer.parseInt(text.substring(slash + 1))));
  }

  @Override
  public String toString() {
    return subnet.contains(address) ? address + "/" + subnet.length() : address + " peer " + subnet;
  }
}
