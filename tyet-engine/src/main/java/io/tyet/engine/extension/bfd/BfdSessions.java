package io.tyet.engine.extension.bfd;

import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.model.Event;
import io.tyet.wire.pdu.BfdPacket;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The sessions that all instances want, and what is known of them. One serves every level and
 * instance (RFC 5882 4.4).
 */
public final class BfdSessions {
  private final Consumer<Event> events;
  private final Map<BfdClient, Collection<BfdPeer>> wishes = new LinkedHashMap<>();
  private final Map<BfdPath, BfdStatus> statuses = new HashMap<>();
  private Map<BfdPath, BfdPeer> wanted = Map.of();
  private List<BfdPeer> peers = List.of();
  private boolean available = true;

  public BfdSessions(Consumer<Event> events) {
    this.events = events;
  }

  /** The same list for as long as nothing changes. */
  public List<BfdPeer> peers() {
    return peers;
  }

  public boolean isAvailable() {
    return available;
  }

  public void setAvailable(boolean value) {
    available = value;
    if (!available) {
      statuses.clear();
    }
  }

  public void update(BfdStatus status) {
    BfdPath path = status.peer().path();
    if (!wanted.containsKey(path)) {
      // A path may be wanted again before the owner has seen it go, and its session then says
      // nothing new.
      statuses.compute(
          path, (_, _) -> status.state() == BfdPacket.State.ADMIN_DOWN ? null : status);
      return;
    }
    BfdStatus before = statuses.put(path, status);
    boolean wasUp = before != null && before.state() == BfdPacket.State.UP;
    boolean up = status.state() == BfdPacket.State.UP;
    // The owner may merge changes, so a session can have failed and returned.
    boolean failed = before != null && status.failures() > before.failures();
    if (wasUp != up || failed) {
      events.accept(
          new Event.BfdChanged(status.peer().interfaceName(), path.remote(), up, status.reason()));
    }
    List.copyOf(wishes.keySet()).forEach(client -> client.changed(path, failed));
  }

  @Nullable BfdStatus status(BfdPath path) {
    return statuses.get(path);
  }

  /** Where instances have different settings, those that notice a failure soonest hold. */
  void want(BfdClient client, Collection<BfdPeer> its) {
    wishes.compute(client, (_, _) -> its.isEmpty() ? null : its);
    Map<BfdPath, BfdPeer> all = new LinkedHashMap<>();
    wishes
        .values()
        .forEach(each ->
            each.forEach(peer ->
                all.merge(peer.path(), peer, (a, b) -> detection(b) < detection(a) ? b : a)));
    if (!all.equals(wanted)) {
      wanted = all;
      peers = List.copyOf(all.values());
    }
  }

  private static long detection(BfdPeer peer) {
    return peer.settings().interval().toMillis() * peer.settings().multiplier();
  }
}
