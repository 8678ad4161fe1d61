package io.tyet.app.bgp;

import io.tyet.engine.config.BgpLsConfig;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The sockets on which peers connect. An address that cannot be had yet is tried again. */
final class Listeners implements AutoCloseable {
  private static final long RETRY = 5_000;

  private final BgpLsConfig config;
  private final Selector selector;
  private final Consumer<String> log;
  private final Map<IpAddress, ServerSocketChannel> open = new HashMap<>();
  private @Nullable String fault;
  private long nextAttempt;

  Listeners(BgpLsConfig config, Selector selector, Consumer<String> log) {
    this.config = config;
    this.selector = selector;
    this.log = log;
  }

  @Nullable String fault() {
    return fault;
  }

  /** Hands each new connection to its peer, and closes those of strangers without a word. */
  void run(Map<BgpLsConfig.Peer, Peering> peerings, long now) {
    open.values().removeIf(listener -> !listener.isOpen());
    if (open.size() < config.listen().size() && now >= nextAttempt) {
      String before = fault;
      fault = null;
      nextAttempt = now + RETRY;
      config.listen().stream()
          .filter(address -> !open.containsKey(address) && !isCovered(address))
          .forEach(this::listen);
      if (fault != null && !fault.equals(before)) {
        log.accept("BGP-LS " + fault);
      }
    }
    for (ServerSocketChannel listener : open.values()) {
      SocketChannel channel = null;
      try {
        channel = listener.accept();
        IpAddress from = channel == null ? null : Sockets.address(channel.getRemoteAddress());
        Peering peering =
            config.peers().stream()
                .filter(peer -> peer.address().equals(from))
                .findFirst()
                .map(peerings::get)
                .orElse(null);
        if (channel != null && peering != null) {
          peering.accept(channel, now);
        } else {
          Sockets.close(channel);
        }
      } catch (IOException e) {
        // A listener that cannot accept, as when descriptors run out, would stay ready for ever.
        if (channel == null) {
          fault = "cannot accept connections: " + e.getMessage();
          nextAttempt = now + RETRY;
          Sockets.close(listener);
        }
        Sockets.close(channel);
      }
    }
  }

  @Override
  public void close() {
    open.values().forEach(Sockets::close);
  }

  /**
   * Java's socket on {@code ::} takes IPv4 too, and the kernel allows no second one beside a
   * wildcard.
   */
  private boolean isCovered(IpAddress address) {
    return config.listen().stream()
        .anyMatch(other ->
            !other.equals(address)
                && other.isUnspecified()
                && (other.family() == Family.IPV6 || address.family() == Family.IPV4));
  }

  private void listen(IpAddress address) {
    ServerSocketChannel channel = null;
    try {
      channel = ServerSocketChannel.open(Sockets.family(address));
      for (BgpLsConfig.Peer peer : config.peers()) {
        if (peer.address().family() == address.family() || address.family() == Family.IPV6) {
          Sockets.sign(channel, address.family(), peer);
        }
      }
      channel
          .bind(Sockets.at(address, config.port()))
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_ACCEPT);
      open.put(address, channel);
    } catch (IOException | UnsupportedOperationException e) {
      Sockets.close(channel);
      fault = "cannot listen on " + address + " port " + config.port() + ": " + e.getMessage();
    }
  }
}
