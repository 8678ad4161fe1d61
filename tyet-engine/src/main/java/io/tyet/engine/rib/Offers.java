package io.tyet.engine.rib;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.wire.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The offers of one LSP, and the bundles that their routes form. */
final class Offers {
  private static final Bundle[] NO_BUNDLES = {};

  final Advert[] adverts;
  final Destinations destinations;

  private Bundle[] bundles = NO_BUNDLES;

  /** The offers whose routes are in no bundle. */
  private Advert[] loose;

  /** Whether it waits in the list of those to be bundled. */
  boolean unbundled;

  private boolean withdrawn;

  Offers(Advert[] adverts, Destinations destinations) {
    this.adverts = adverts;
    this.loose = adverts;
    this.destinations = destinations;
  }

  /** Tells that the offers are no longer made. */
  void withdraw() {
    withdrawn = true;
  }

  boolean isWithdrawn() {
    return withdrawn;
  }

  /**
   * Lets the routes of a family follow new paths to the advertiser.
   *
   * @param hops null if it is unreachable
   * @param direct as for {@link LevelView#calculate}
   */
  void follow(Family family, @Nullable NextHops hops, @Nullable Tally direct) {
    for (Bundle bundle : bundles) {
      if (bundle.family != family) {
        continue;
      }
      if (direct == null || hops == null) {
        bundle.dissolve();
      } else if (!bundle.nextHops.hasPrimariesOf(hops)) {
        bundle.nextHops = hops;
        bundle.protection = Protection.PENDING;
        destinations.markUnpublished(bundle);
        direct.noteChanges(bundle);
      }
    }
    int moved = 0;
    for (Advert advert : loose) {
      Destination destination = advert.destination;
      if (destination.prefix.family() != family) {
        continue;
      }
      NextHops before = destination.nextHops();
      if (direct == null || hops == null || before == null || !destination.hangsOn(advert)) {
        destinations.markStale(destination);
        // A route that returns has to be chosen anew, and may be bundled after that.
        moved += direct != null && hops != null && before == null ? 1 : 0;
      } else if (!before.hasPrimariesOf(hops)) {
        destination.setNextHops(hops);
        destination.setProtection(Protection.PENDING);
        destinations.markUnpublished(destination);
        direct.noteChange(destination.prefix);
        moved++;
      }
    }
    if (moved >= Bundle.LEAST) {
      awaitBundling();
    }
  }

  void lose(Bundle bundle) {
    List<Bundle> rest = new ArrayList<>(Arrays.asList(bundles));
    rest.remove(bundle);
    bundles = rest.toArray(NO_BUNDLES);
    findLoose();
    awaitBundling();
  }

  void awaitBundling() {
    if (loose.length >= Bundle.LEAST) {
      destinations.markUnbundled(this);
    }
  }

  /** Bundles the routes that hang on these offers alone. */
  void bundle() {
    if (withdrawn || !adverts[0].view.isPlain()) {
      return;
    }
    int before = bundles.length;
    List<Destination> members = new ArrayList<>(loose.length);
    for (Family family : Bundle.FAMILIES) {
      members.clear();
      for (Advert advert : loose) {
        Destination each = advert.destination;
        if (each.prefix.family() == family
            && each.hangsOn(advert)
            && each.canJoin(members.isEmpty() ? each : members.getFirst())) {
          members.add(each);
        }
      }
      if (members.size() >= Bundle.LEAST) {
        bundles = Arrays.copyOf(bundles, bundles.length + 1);
        bundles[bundles.length - 1] = new Bundle(this, members);
      }
    }
    if (bundles.length != before) {
      findLoose();
    }
  }

  private void findLoose() {
    Advert[] found = new Advert[adverts.length];
    int count = 0;
    for (Advert advert : adverts) {
      if (!advert.destination.isBundled()) {
        found[count++] = advert;
      }
    }
    loose =
        count == adverts.length ? adverts : count == 0 ? Advert.NONE : Arrays.copyOf(found, count);
  }
}
