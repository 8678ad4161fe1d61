package io.tyet.app.bgp;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.engine.model.Counter;
import io.tyet.wire.bgp.Notification;
import io.tyet.wire.bgp.Origin;
import java.io.IOException;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Exports one router's databases. It has no thread until it is configured, and the router never
 * waits for it.
 */
public final class Speaker implements AutoCloseable {
  /** How often the router is asked whether anything has changed, in milliseconds. */
  private static final long LOOK_INTERVAL = 100;

  private static final List<Counter> SIGNS_OF_CHANGE =
      List.of(
          Counter.LSPS_RECEIVED,
          Counter.LSPS_ORIGINATED,
          Counter.LSPS_PURGED,
          Counter.ROUTE_CALCULATIONS);

  /** The router. */
  public interface Source {
    /** Runs a query on its thread, or gives nothing if it is not running. */
    <T> Optional<T> inspect(Function<RouterState, T> query) throws IOException;
  }

  private final Source source;
  private final Consumer<String> log;
  private final long started = System.nanoTime();
  private volatile @Nullable BgpLsConfig wanted;
  private volatile List<PeerStatus> status = List.of();
  private volatile boolean closed;
  private @Nullable Thread thread;

  private final Map<BgpLsConfig.Peer, Peering> peerings = new HashMap<>();
  private @Nullable BgpLsConfig config;
  private @Nullable Listeners listeners;
  private LinkStateTable table = new LinkStateTable();
  private List<Long> seen = List.of();
  private long nextLook;

  public Speaker(Source source, Consumer<String> log) {
    this.source = source;
    this.log = log;
  }

  /** Only the sessions whose settings have changed are ended. */
  public synchronized void configure(@Nullable BgpLsConfig settings) {
    wanted = settings;
    if (thread == null && settings != null && !closed) {
      thread = Thread.ofPlatform().name("tyet-bgp-ls").daemon().start(this::run);
    }
  }

  public List<PeerStatus> status() {
    return status;
  }

  /** Tells the peers, unless that takes more than a moment. */
  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (thread != null) {
        thread.join(5 * LOOK_INTERVAL);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (Selector selector = Selector.open()) {
      while (!closed) {
        try {
          long next = round(selector);
          selector.select(_ -> {}, Math.clamp(next - now(), 1, LOOK_INTERVAL));
        } catch (RuntimeException e) {
          // Routing must outlive a fault in here.
          log.accept("BGP-LS starts again after an internal error; please report it: " + e);
          apply(null, new Notification(6, 4), selector);
          LockSupport.parkNanos(Duration.ofSeconds(5).toNanos());
        }
      }
      apply(null, new Notification(6, 2), selector);
    } catch (IOException e) {
      log.accept("BGP-LS has stopped: " + e.getMessage());
    }
  }

  private long round(Selector selector) throws IOException {
    BgpLsConfig settings = wanted;
    if (!Objects.equals(settings, config)) {
      apply(settings, new Notification(6, 3), selector);
    }
    if (settings == null) {
      return Long.MAX_VALUE;
    }
    Listeners listening = requireNonNull(listeners);
    listening.run(peerings, now());
    follow(settings);
    long next = peerings.values().stream().mapToLong(each -> each.run(now())).min().orElseThrow();
    status =
        settings.peers().stream()
            .map(peer -> requireNonNull(peerings.get(peer)).status(now(), listening.fault()))
            .toList();
    return next;
  }

  private void apply(@Nullable BgpLsConfig next, Notification forRemoved, Selector selector)
      throws IOException {
    boolean sameSpeaker =
        config != null
            && next != null
            && config.as() == next.as()
            && config.routerId().equals(next.routerId())
            && config.identifier() == next.identifier()
            && config.holdTime().equals(next.holdTime());
    List<BgpLsConfig.Peer> peers = next == null ? List.of() : next.peers();
    for (BgpLsConfig.Peer peer : List.copyOf(peerings.keySet())) {
      if (!sameSpeaker || !peers.contains(peer)) {
        requireNonNull(peerings.remove(peer))
            .close(
                peers.stream().anyMatch(each -> each.address().equals(peer.address()))
                    ? new Notification(6, 6)
                    : forRemoved,
                now());
      }
    }
    if (listeners != null) {
      listeners.close();
    }
    // A closed socket keeps its port until the selector has let go of it.
    selector.selectNow(_ -> {});
    config = next;
    status = List.of();
    listeners = next == null ? null : new Listeners(next, selector, log);
    if (next != null) {
      peers.forEach(
          peer -> peerings.computeIfAbsent(peer, _ -> new Peering(next, peer, selector, log)));
    }
    if (!sameSpeaker) {
      forgetTable();
    }
  }

  /**
   * After each look at the databases the next waits ten times as long as that took, so a storm of
   * changes is exported in a few steps.
   */
  private void follow(BgpLsConfig settings) {
    List<Feed> feeds =
        peerings.values().stream().map(Peering::feed).filter(Objects::nonNull).toList();
    if (feeds.isEmpty()) {
      forgetTable();
      return;
    }
    long start = now();
    if (start < nextLook) {
      return;
    }
    try {
      List<Long> signs =
          source
              .inspect(whole ->
                  whole.instances().stream()
                      .map(iid -> whole.instance(iid).counters())
                      .flatMap(counters ->
                          SIGNS_OF_CHANGE.stream().map(each -> counters.getOrDefault(each, 0L)))
                      .toList())
              .orElse(List.of(-1L));
      List<Origin> changed =
          signs.equals(seen)
              ? List.of()
              : table.update(settings, source.inspect(LinkStateTable::snapshot).orElse(List.of()));
      seen = signs;
      feeds.forEach(feed -> feed.follow(table, changed));
    } catch (IOException busy) {
      // The peers keep what they have until the router answers again.
    }
    nextLook = now() + Math.clamp(10 * (now() - start), LOOK_INTERVAL / 2, 1_000);
  }

  private void forgetTable() {
    table = new LinkStateTable();
    seen = List.of();
  }

  private long now() {
    return (System.nanoTime() - started) / 1_000_000;
  }
}
