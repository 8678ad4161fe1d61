package io.tyet.engine.rib;

import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every known prefix, and the lists that keep work in proportion to change. */
final class Destinations {
  private final DestinationTable byPrefix = new DestinationTable();
  private List<Destination> stale = new ArrayList<>();
  private List<Destination> unpublished = new ArrayList<>();
  private List<Bundle> unpublishedBundles = new ArrayList<>();
  private List<Offers> unbundled = new ArrayList<>();
  private int weedAt;

  Destination obtain(IpPrefix prefix) {
    return byPrefix.obtain(prefix);
  }

  @Nullable Destination find(IpPrefix prefix) {
    return byPrefix.find(prefix);
  }

  Collection<Destination> all() {
    return byPrefix;
  }

  void markStale(Destination destination) {
    if (!destination.stale) {
      destination.unbundle();
      destination.stale = true;
      stale.add(destination);
    }
  }

  void markUnpublished(Destination destination) {
    destination.unbundle();
    if (!destination.unpublished) {
      destination.unpublished = true;
      unpublished.add(destination);
    }
  }

  void markUnpublished(Bundle bundle) {
    if (!bundle.unpublished) {
      bundle.unpublished = true;
      unpublishedBundles.add(bundle);
    }
  }

  void markUnbundled(Offers offers) {
    if (!offers.unbundled) {
      offers.unbundled = true;
      // While changes never pause, or where nothing is bundled at all, old versions would pile up.
      if (unbundled.size() >= weedAt) {
        unbundled.removeIf(Offers::isWithdrawn);
        weedAt = 2 * unbundled.size() + 1;
      }
      unbundled.add(offers);
    }
  }

  /** Forms the bundles that can be, unless routes are still to be chosen or published. */
  void bundle() {
    if (!unbundled.isEmpty() && !hasStale() && !hasUnpublished()) {
      List<Offers> taken = unbundled;
      unbundled = new ArrayList<>();
      weedAt = 0;
      for (Offers offers : taken) {
        offers.unbundled = false;
        offers.bundle();
      }
    }
  }

  void forEachStale(Consumer<Destination> action) {
    stale.forEach(action);
  }

  int unbundledCount() {
    return unbundled.size();
  }

  boolean hasStale() {
    return !stale.isEmpty();
  }

  boolean hasUnpublished() {
    return !unpublished.isEmpty() || !unpublishedBundles.isEmpty();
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

  void drainUnpublishedBundles(Consumer<Bundle> action) {
    List<Bundle> taken = unpublishedBundles;
    unpublishedBundles = new ArrayList<>();
    for (Bundle bundle : taken) {
      bundle.unpublished = false;
      if (!bundle.isDissolved()) {
        action.accept(bundle);
      }
    }
  }

  void dropIfUnused(Destination destination) {
    if (destination.isUnused()) {
      byPrefix.drop(destination.prefix);
    }
  }
}
