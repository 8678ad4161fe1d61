package io.tyet.engine.parts;

import io.tyet.wire.Octets;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Cuts what does not fit in one TLV into pieces, for multi-part TLVs and for Containers alike. */
public final class LargeTlvs {
  private LargeTlvs() {}

  /**
   * The sub-TLVs of each piece.
   *
   * @param lost those too long for any piece
   */
  public record Pieces(List<Octets> pieces, List<Tlv> lost) {}

  /**
   * Cuts between sub-TLVs. The key and whatever comes early go in the first piece, which is all
   * that an older router reads.
   *
   * @param key starts the first piece
   * @param repeated starts each of the others
   * @param room the octets of the first piece
   * @param laterRoom those of each other piece; 0 allows no others
   */
  public static Pieces split(
      List<Tlv> key, List<Tlv> repeated, List<Tlv> subTlvs, int room, int laterRoom) {
    List<Tlv> first = new ArrayList<>(key);
    List<Tlv> later = new ArrayList<>();
    List<Tlv> lost = new ArrayList<>();
    int spare = room - Tlvs.encode(key).length();
    int laterSpare = laterRoom - Tlvs.encode(repeated).length();
    for (Tlv tlv : subTlvs) {
      if (key.contains(tlv)) {
        continue;
      }
      boolean fits = size(tlv) <= spare;
      spare -= fits ? size(tlv) : 0;
      (fits ? first : size(tlv) <= laterSpare ? later : lost).add(tlv);
    }
    List<Octets> pieces = new ArrayList<>(List.of(Tlvs.encode(first)));
    pack(later, LargeTlvs::size, laterSpare)
        .forEach(some ->
            pieces.add(Tlvs.encode(Stream.concat(repeated.stream(), some.stream()).toList())));
    return new Pieces(pieces, lost);
  }

  /** Runs of entries, in order, each of which fits in so many octets. */
  public static <T> List<List<T>> pack(List<T> entries, ToIntFunction<T> size, int room) {
    List<List<T>> runs = new ArrayList<>();
    int spare = -1;
    for (T entry : entries) {
      if (size.applyAsInt(entry) > spare) {
        runs.add(new ArrayList<>());
        spare = room;
      }
      runs.getLast().add(entry);
      spare -= size.applyAsInt(entry);
    }
    return runs;
  }

  /** Two parts as one, with a single copy of the key (RFC 9885 5). */
  public static LinkAttributes join(LinkAttributes first, LinkAttributes next) {
    List<Tlv> key = first.key();
    return new LinkAttributes(
        Stream.concat(
                first.subTlvs().stream(), next.subTlvs().stream().filter(tlv -> !key.contains(tlv)))
            .toList());
  }

  private static int size(Tlv tlv) {
    return 2 + tlv.value().length();
  }
}
