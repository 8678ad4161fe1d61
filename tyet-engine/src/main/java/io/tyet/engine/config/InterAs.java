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

  /**
   * A builder for a link to an AS from 1 to 4294967295, and to the border router with these IDs.
   */
  public static Builder builder(long remoteAs, List<IpAddress> remoteIds) {
    return new Builder(remoteAs, remoteIds);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(remoteAs, remoteIds)
        .remoteAddresses(remoteAddresses)
        .domainWide(domainWide)
        .reverse(reverse);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final long remoteAs;
    private final List<IpAddress> remoteIds;
    private List<IpAddress> remoteAddresses = List.of();
    private boolean domainWide;
    private LinkTe reverse = LinkTe.NONE;

    private Builder(long remoteAs, List<IpAddress> remoteIds) {
      this.remoteAs = remoteAs;
      this.remoteIds = remoteIds;
    }

    /** At most one of each family, and none by default. */
    public Builder remoteAddresses(List<IpAddress> value) {
      remoteAddresses = value;
      return this;
    }

    /** False by default, which keeps the link within the level. */
    public Builder domainWide(boolean value) {
      domainWide = value;
      return this;
    }

    /** No attributes by default. */
    public Builder reverse(LinkTe value) {
      reverse = value;
      return this;
    }

    public InterAs build() {
      return new InterAs(remoteAs, remoteIds, remoteAddresses, domainWide, reverse);
    }
  }
}
