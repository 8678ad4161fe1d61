package io.tyet.engine.origination;

import io.tyet.engine.config.Topology;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.Tlv;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fragments in which an earlier run had its items. An item that moved could be seen in neither
 * for a moment.
 */
final class EarlierPlaces {
  private final Map<List<Object>, Integer> places = new HashMap<>();

  EarlierPlaces(List<Lsp> fragments) {
    for (Lsp lsp : fragments) {
      lsp.tlvs().stream()
          .flatMap(EarlierPlaces::items)
          .forEach(item -> places.put(key(item), lsp.id().fragment()));
    }
  }

  @Nullable Integer of(Item item) {
    return places.get(key(item));
  }

  /** The whole TLV, and each of its entries. */
  private static Stream<Item> items(Tlv tlv) {
    Item.Rank any = Item.Rank.LINK;
    Stream<Item> entries =
        switch (tlv) {
          case ExtendedIpReach reach ->
              reach.entries().stream()
                  .map(each ->
                      Item.entry(
                          any,
                          new ExtendedIpReach(reach.topology(), reach.family(), List.of(each)),
                          Item.headLength(new Topology(reach.topology()))));
          case ExtendedIsReach reach ->
              reach.entries().stream()
                  .map(each ->
                      Item.entry(
                          any,
                          new ExtendedIsReach(reach.topology(), List.of(each)),
                          Item.headLength(new Topology(reach.topology()))));
          case IpReach reach ->
              reach.entries().stream()
                  .map(each -> Item.entry(any, new IpReach(reach.external(), List.of(each)), 0));
          case IsReach reach ->
              reach.entries().stream()
                  .map(each -> Item.entry(any, new IsReach(reach.virtual(), List.of(each)), 1));
          default -> Stream.empty();
        };
    return Stream.concat(Stream.of(Item.whole(any, tlv)), entries);
  }

  private static List<Object> key(Item item) {
    return List.of(item.run(), item.body());
  }
}
