package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom the link-state databases are exported to by BGP-LS (RFC 9552). The engine only holds these
 * settings; the {@code tyet} command is the speaker.
 *
 * @param identifier the standard instance's BGP-LS instance ID
 * @param listen the local addresses on which peers may connect
 * @param port the one to listen on
 */
public record BgpLsConfig(
    long as,
    IpAddress routerId,
    long identifier,
    Duration holdTime,
    List<IpAddress> listen,
    int port,
    List<Peer> peers) {
  public static final int PORT = 179;
  private static final long LARGEST_AS = 0xFFFFFFFFL;

  public BgpLsConfig {
    listen = List.copyOf(listen);
    peers = List.copyOf(peers);
    Checks.range("as", as, 1, LARGEST_AS);
    Checks.that(
        "router-id",
        routerId.family() == Family.IPV4 && !routerId.isUnspecified(),
        "must be an IPv4 address other than 0.0.0.0");
    Checks.that("router-id", !routerId.isMulticast(), "cannot be a multicast address");
    Checks.that(
        "as",
        as != 23_456,
        "23456 only stands in for four-octet numbers (RFC 6793); give the real one");
    Checks.that("hold-time", holdTime.toMillis() % 1000 == 0, "must be whole seconds");
    Checks.range("identifier", identifier, 0, Long.MAX_VALUE);
    Checks.range("hold-time", holdTime, Duration.ofSeconds(3), Duration.ofSeconds(0xFFFF));
    Checks.range("port", port, 1, 0xFFFF);
    Checks.that(
        "port",
        port == PORT || !listen.isEmpty(),
        "is the port to listen on, and needs 'listen'; each peer has a 'port' of its own");
    Checks.that("peers", !peers.isEmpty(), "needs at least one peer");
    Checks.that(
        "peers",
        peers.stream().map(each -> List.of(each.address, each.port)).distinct().count()
            == peers.size(),
        "has the same address and port twice");
    Checks.that(
        "listen",
        listen.isEmpty() || peers.stream().map(Peer::address).distinct().count() == peers.size(),
        "cannot tell apart two peers with the same address");
    for (Peer peer : peers) {
      Checks.that(
          "peers",
          !peer.passive || listen.stream().anyMatch(each -> each.family() == peer.address.family()),
          peer.address + " is passive, so 'listen' needs an " + peer.address.family() + " address");
    }
  }

  /**
   * A controller or a route reflector.
   *
   * @param passive whether to wait for it to connect
   * @param source the address to connect from, or null for the kernel's choice
   * @param password for TCP MD5 (RFC 2385), or null
   * @param srv6Sids whether it gets the SRv6 SID NLRI (RFC 9514 6)
   */
  public record Peer(
      IpAddress address,
      int port,
      long as,
      boolean passive,
      @Nullable IpAddress source,
      @Nullable Octets password,
      boolean srv6Sids) {
    public Peer {
      Checks.that(
          "address",
          !address.isUnspecified()
              && !address.isMulticast()
              && !(address.family() == Family.IPV6 && address.isLinkLocal()),
          "must be a unicast address, and not an IPv6 link-local one");
      Checks.range("port", port, 1, 0xFFFF);
      Checks.range("as", as, 1, LARGEST_AS);
      Checks.that(
          "source",
          source == null || source.family() == address.family(),
          "must be of the same family as the peer's address");
      Checks.that(
          "passive",
          !passive || (source == null && port == PORT),
          "a passive peer is never connected to, so it has no 'port' or 'source'");
      Checks.that(
          "password",
          password == null || (!password.isEmpty() && password.length() <= 80),
          "must have 1 to 80 octets");
    }

    /** The address, and the port if that is unusual. The password is never shown. */
    @Override
    public String toString() {
      return address + (port == PORT ? "" : " port " + port);
    }
  }
}
