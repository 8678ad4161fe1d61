package io.tyet.engine.parts;

import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry as it is sent: in one TLV, in several parts (RFC 9885), or in a TLV and Containers.
 *
 * @param ordered whether the TLVs must stay side by side
 * @param omission which sub-TLVs are left out and why, or null
 */
public record Split(List<Tlv> tlvs, boolean ordered, @Nullable String omission) {
  /** What a fragment may need beside an entry: its header, and the longest signature. */
  private static final int FRAGMENT_RESERVE = 300;

  /**
   * Cuts between sub-TLVs, or between the items of one that is a list. Whatever comes early goes in
   * the first piece, which is all that an older router reads.
   *
   * @param sharesKey whether another entry has the same key, as a parallel link does, so that
   *     Containers must repeat the identifiers
   */
  public static Split of(Part entry, LargeTlvConfig allowed, int lspMtu, boolean sharesKey) {
    int room = entry.room();
    if (entry.subTlvs().length() <= room) {
      return new Split(List.of(entry.whole()), false, null);
    }
    boolean inParts = entry.kind() == Part.Kind.CAPABILITY || allowed.splits(entry.type());
    BigTlv big = inParts ? null : allowed.bigTlv();
    boolean ordered = big != null && big.glue() == BigTlv.Glue.ORDER;
    List<Tlv> repeated =
        inParts || ((sharesKey || entry.kind() == Part.Kind.BORDER_LINK) && !ordered)
            ? entry.identifiers()
            : List.of();
    int laterRoom =
        (inParts ? room : big == null ? 0 : Piece.room(entry, big))
            - Tlvs.encode(repeated).length();

    List<Tlv> first = new ArrayList<>();
    List<Tlv> later = new ArrayList<>();
    fill(entry, room, first, later);
    List<Tlv> rest = later.stream().flatMap(each -> cut(entry, each, laterRoom).stream()).toList();
    List<Tlv> lost = new ArrayList<>(rest.stream().filter(each -> size(each) > laterRoom).toList());
    String why =
        inParts || big != null
            ? "no part has room for one so long"
            : "TLV " + entry.type() + " would need several parts; see 'large-tlvs'";

    List<Tlv> tlvs = new ArrayList<>(List.of(entry.maker().apply(Tlvs.encode(first))));
    int spare = ordered ? lspMtu - FRAGMENT_RESERVE - size(tlvs.getFirst()) : Integer.MAX_VALUE;
    for (List<Tlv> some :
        Runs.pack(
            rest.stream().filter(each -> size(each) <= laterRoom).toList(),
            Split::size,
            laterRoom)) {
      Octets piece = Tlvs.encode(Stream.concat(repeated.stream(), some.stream()).toList());
      Tlv tlv = big == null ? entry.maker().apply(piece) : Piece.container(entry, piece, big);
      spare -= size(tlv);
      if (spare >= 0) {
        tlvs.add(tlv);
      } else {
        lost.addAll(some);
        why = "glue 'order' needs them all in one LSP";
      }
    }
    return new Split(
        tlvs,
        ordered && tlvs.size() > 1,
        lost.isEmpty()
            ? null
            : "sub-TLVs "
                + lost.stream().map(Tlv::type).distinct().toList()
                + " are left out in whole or in part, because "
                + why);
  }

  /** Lists go last, since they can fill whatever room is left. */
  private static void fill(Part entry, int room, List<Tlv> first, List<Tlv> later) {
    List<Tlv> key = entry.identifiers();
    List<Tlv> all = new ArrayList<>(Tlvs.subTlvs(entry.subTlvs()));
    all.sort(
        Comparator.comparingInt(
            each -> key.contains(each) ? 0 : entry.itemSize(each) == 0 ? 1 : 2));
    int spare = room;
    for (Tlv tlv : all) {
      List<Tlv> slices = cut(entry, tlv, spare);
      Tlv head = slices.getFirst();
      if (size(head) <= spare) {
        first.add(head);
        spare = slices.size() > 1 ? 0 : spare - size(head);
        Octets tail = tlv.value().slice(head.value().length(), tlv.value().length());
        later.addAll(tail.isEmpty() ? List.of() : List.of(new OpaqueTlv(tlv.type(), tail)));
      } else {
        later.add(tlv);
      }
    }
  }

  /** A list as sub-TLVs that each fit in so many octets. Anything else stays whole. */
  private static List<Tlv> cut(Part entry, Tlv tlv, int room) {
    int item = entry.itemSize(tlv);
    int most = item == 0 ? 0 : (room - 2) / item * item;
    Octets value = tlv.value();
    return most <= 0
        ? List.of(tlv)
        : IntStream.iterate(0, at -> at < value.length(), at -> at + most)
            .<Tlv>mapToObj(at ->
                new OpaqueTlv(tlv.type(), value.slice(at, Math.min(at + most, value.length()))))
            .toList();
  }

  private static int size(Tlv tlv) {
    return 2 + tlv.value().length();
  }
}
