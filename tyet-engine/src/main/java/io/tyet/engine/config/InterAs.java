package io.tyet.engine.config;

import io.tyet.wire.IpAddress;
import java.util.List;

/**
 * Makes an interface a link to another autonomous system (RFC 9346).
 *
 * @param remoteIds the TE router IDs of the border router there
 * @param remoteAddresses its addresses on the link
 * @param reverse its view of the link, which is advertised on its behalf
 */
public record InterAs(
    long remoteAs,
    List<IpAddress> remoteIds,
    List<IpAddress> remoteAddresses,
    boolean domainWide,
    LinkTe reverse) {
  public InterAs {
    remoteIds = remoteIds.stream().sorted().toList();
    remoteAddresses = remoteAddresses.stream().sorted().toList();
    Checks.range("remote-as", remoteAs, 1, 0xFFFFFFFFL);
    Checks.that("remote-router-id", !remoteIds.isEmpty(), "is required");
    Checks.routerIds("remote-router-id", remoteIds);
    Checks.routerIds("remote-address", remoteAddresses);
  }
}
