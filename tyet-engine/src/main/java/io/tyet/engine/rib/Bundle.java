package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The routes to the prefixes of one family that one LSP alone offers. They have the same next hops,
 * and so follow a change of path as one, without a visit to each. The bundle dissolves as soon as
 * any of them needs attention of its own.
 */
final class Bundle {
  /** Fewer routes than this are not worth a bundle. */
  static final int LEAST = 3;

  static final List<Family> FAMILIES = List.of(Family.values());

  private final Offers offers;

  final IpPrefix[] prefixes;

  /** Their number, so that a move need not visit the array. */
  final int size;

  final Family family;
  NextHops nextHops;
  Protection protection;
  @Nullable NextHops published;
  boolean unpublished;
  private boolean dissolved;

  /** The members must agree in their next hops and protection, and wait for nothing. */
  Bundle(Offers offers, List<Destination> members) {
    Destination first = members.getFirst();
    this.offers = offers;

    this.size = members.size();
    this.prefixes = new IpPrefix[size];
    Arrays.setAll(prefixes, i -> members.get(i).prefix);
    this.family = first.prefix.family();
    this.nextHops = requireNonNull(first.nextHops());
    this.protection = first.protection();
    this.published = first.published();
    members.forEach(each -> each.join(this));
  }

  boolean isDissolved() {
    return dissolved;
  }

  /** Gives each route its own state again. */
  void dissolve() {
    dissolved = true;
    for (Advert advert : offers.adverts) {
      Destination member = advert.destination;
      if (member.leave(this) && unpublished) {
        offers.destinations.markUnpublished(member);
      }
    }
    offers.lose(this);
  }
}
