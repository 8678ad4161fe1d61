package io.tyet.engine.rib;

import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every known prefix, and the lists that keep work in proportion to change. */
final class Destinations {
  private final Map<IpPrefix, Destination> byPrefix = new LinkedHashMap<>();
  private List<Destination> stale = new ArrayList<>();
  private List<Destination> unpublished = new ArrayList<>();

  Destination obtain(IpPrefix prefix) {
    return byPrefix.computeIfAbsent(prefix, Destination::new);
  }

  @Nullable Destination find(IpPrefix prefix) {
    return byPrefix.get(prefix);
  }

  Collection<Destination> all() {
    return byPrefix.values();
  }

  void markStale(Destination destination) {
    if (!destination.stale) {
      destination.stale = true;
      stale.add(destination);
    }
  }

  void markUnpublished(Destination destination) {
    if (!destination.unpublished) {
      destination.unpublished = true;
      unpublished.add(destination);
    }
  }

  void forEachStale(Consumer<Destination> action) {
    stale.forEach(action);
  }

  boolean hasStale() {
    return !stale.isEmpty();
  }

  boolean hasUnpublished() {
    return !unpublished.isEmpty();
  }

  void drainStale(Consumer<Destination> action) {
    List<Destination> taken = stale;
    stale = new ArrayList<>();
    for (Destination destination : taken) {
      destination.stale = false;
      action.accept(destination);
      dropIfUnused(destination);
    }
  }

  void drainUnpublished(Consumer<Destination> action) {
    List<Destination> taken = unpublished;
    unpublished = new ArrayList<>();
    for (Destination destination : taken) {
      destination.unpublished = false;
      action.accept(destination);
      dropIfUnused(destination);
    }
  }

  void dropIfUnused(Destination destination) {
    if (destination.isUnused()) {
      byPrefix.remove(destination.prefix);
    }
  }
}
