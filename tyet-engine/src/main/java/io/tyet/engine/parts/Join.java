package io.tyet.engine.parts;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One node's TLVs with each entry put together from its parts and pieces (RFC 9885 5). The whole
 * entry stands where its first part did, with that part's metric and flags.
 */
public final class Join {
  private final List<List<Supplier<Tlv>>> fragments = new ArrayList<>();
  private final Map<Object, Whole> byIdentity = new HashMap<>();
  private final Map<List<Object>, List<Whole>> byKey = new HashMap<>();
  private final Map<Integer, Whole> lastOfType = new HashMap<>();
  private final Set<Integer> multiPart = new TreeSet<>();

  private static final class Whole implements Supplier<Tlv> {
    final Part first;
    final List<Tlv> more = new ArrayList<>();

    Whole(Part first) {
      this.first = first;
    }

    void add(Octets subTlvs) {
      List<Tlv> key = first.identifiers();
      Tlvs.subTlvs(subTlvs).stream().filter(each -> !key.contains(each)).forEach(more::add);
    }

    @Override
    public Tlv get() {
      return more.isEmpty()
          ? first.whole()
          : first
              .maker()
              .apply(
                  Tlvs.encode(
                      Stream.concat(Tlvs.subTlvs(first.subTlvs()).stream(), more.stream())
                          .toList()));
    }
  }

  /**
   * Joins fragments, which are in order.
   *
   * @param containers null to leave Containers unread
   */
  public Join(List<List<Tlv>> given, @Nullable BigTlv containers) {
    List<Piece> keyed = new ArrayList<>();
    for (List<Tlv> tlvs : given) {
      fragments.add(new ArrayList<>());
      for (Tlv tlv : tlvs) {
        Piece piece = containers == null ? null : Piece.in(tlv, containers);
        if (piece == null) {
          take(tlv);
        } else if (piece.key() != null) {
          keyed.add(piece);
        } else {
          Optional.ofNullable(lastOfType.get(piece.type()))
              .ifPresent(whole -> whole.add(piece.subTlvs()));
        }
      }
    }
    keyed.forEach(piece -> owner(piece).ifPresent(whole -> whole.add(piece.subTlvs())));
  }

  /** The TLVs of the fragment at an index, with one entry each. */
  public List<Tlv> tlvs(int index) {
    return fragments.get(index).stream().map(Supplier::get).toList();
  }

  /** Those of them that came in more than one part or piece. */
  public List<Tlv> grown(int index) {
    return fragments.get(index).stream()
        .filter(each -> each instanceof Whole whole && !whole.more.isEmpty())
        .map(Supplier::get)
        .toList();
  }

  /** The types of which some entry came in several native parts. */
  public Set<Integer> multiPartTypes() {
    return multiPart;
  }

  private void take(Tlv tlv) {
    List<Part> parts = Part.allIn(tlv);
    // What follows a TLV that cannot be read must not be glued to the one before.
    lastOfType.remove(tlv.type());
    if (parts.isEmpty()) {
      fragments.getLast().add(() -> tlv);
    }
    for (Part part : parts) {
      Object identity = part.identity();
      Whole whole = identity == null ? null : byIdentity.get(identity);
      // Routers repeat a bare prefix when two interfaces have it, and all take the lowest metric.
      if (whole != null && !(part.subTlvs().isEmpty() && whole.first.subTlvs().isEmpty())) {
        whole.add(part.subTlvs());
        multiPart.add(part.type());
      } else {
        whole = new Whole(part);
        fragments.getLast().add(whole);
        byKey.computeIfAbsent(List.of(part.type(), part.key()), _ -> new ArrayList<>()).add(whole);
        if (identity != null) {
          byIdentity.putIfAbsent(identity, whole);
        }
      }
      lastOfType.put(part.type(), whole);
    }
  }

  /**
   * A piece that could be any of several links', or that names one which has gone, belongs to none.
   */
  private Optional<Whole> owner(Piece piece) {
    List<Whole> named =
        byKey.getOrDefault(List.of(piece.type(), requireNonNull(piece.key())), List.of()).stream()
            .filter(each ->
                piece.header() == null
                    || piece.header().equals(each.first.maker().apply(Octets.EMPTY)))
            .toList();
    if (named.isEmpty()
        || named.getFirst().first.kind() == Part.Kind.PREFIX
        || named.getFirst().first.kind() == Part.Kind.CAPABILITY) {
      return named.stream().findFirst();
    }
    List<Tlv> wanted = LinkAttributes.of(piece.subTlvs()).key();
    List<Whole> exact =
        named.stream().filter(each -> each.first.identifiers().containsAll(wanted)).toList();
    List<Whole> possible =
        !exact.isEmpty()
            ? exact
            : named.stream().filter(each -> agree(each.first.identifiers(), wanted)).toList();
    return possible.size() == 1 ? Optional.of(possible.getFirst()) : Optional.empty();
  }

  /** Whether a piece's identifiers only add to a link's. */
  private static boolean agree(List<Tlv> known, List<Tlv> more) {
    return more.stream()
        .allMatch(each ->
            known.contains(each) || known.stream().noneMatch(other -> other.type() == each.type()));
  }
}
