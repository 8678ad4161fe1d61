package io.tyet.engine.parts;

import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One node's links, each put together from all its parts and pieces (RFC 9885 5). */
public final class JoinedLinks {
  private final Map<Object, Link> links = new LinkedHashMap<>();
  private boolean multiPart;

  /** A whole link. The metric is its first part's. */
  public record Link(NodeId neighbor, int metric, LinkAttributes attributes) {}

  private record Key(NodeId neighbor, Set<Tlv> identifiers) {}

  /**
   * Reads the links of a topology.
   *
   * @param tlvs those of all the node's fragments, in order
   * @param containers null to leave Containers unread
   */
  public JoinedLinks(List<Tlv> tlvs, int topology, @Nullable BigTlv containers) {
    List<BigTlv.Piece> keyed = new ArrayList<>();
    Object last = null;
    for (Tlv tlv : tlvs) {
      BigTlv.Piece piece = containers == null || topology != 0 ? null : containers.pieceIn(tlv);
      if (tlv instanceof ExtendedIsReach reach && reach.topology() == topology) {
        for (ExtendedIsReach.Entry entry : reach.entries()) {
          last = add(entry);
        }
      } else if (tlv.type() == ExtendedIsReach.TYPE) {
        // What follows a TLV that cannot be read must not be glued to the one before.
        last = null;
      } else if (piece != null && piece.neighbor() != null) {
        keyed.add(piece);
      } else if (piece != null && last != null) {
        extend(last, LinkAttributes.of(piece.subTlvs()));
      }
    }
    keyed.forEach(this::glue);
  }

  public List<Link> links() {
    return List.copyOf(links.values());
  }

  /** Whether any link came in more than one native part. */
  public boolean isMultiPart() {
    return multiPart;
  }

  private Object add(ExtendedIsReach.Entry entry) {
    LinkAttributes attributes = LinkAttributes.of(entry.subTlvs());
    // Without sub-TLVs it is no part of anything, and may be one of several parallel links.
    Object key =
        entry.subTlvs().isEmpty()
            ? links.size()
            : new Key(entry.neighbor(), Set.copyOf(attributes.key()));
    if (links.putIfAbsent(key, new Link(entry.neighbor(), entry.metric(), attributes)) != null) {
      multiPart = true;
      extend(key, attributes);
    }
    return key;
  }

  /** Among parallel links, any identifiers in the piece decide, and otherwise the first has it. */
  private void glue(BigTlv.Piece piece) {
    LinkAttributes more = LinkAttributes.of(piece.subTlvs());
    List<Map.Entry<Object, Link>> named =
        links.entrySet().stream()
            .filter(each ->
                each.getValue().neighbor.equals(piece.neighbor())
                    && (piece.metric() == null || piece.metric() == each.getValue().metric))
            .toList();
    named.stream()
        .filter(each -> each.getValue().attributes.key().containsAll(more.key()))
        .findFirst()
        .or(() -> named.stream().findFirst())
        .ifPresent(each -> extend(each.getKey(), more));
  }

  private void extend(Object key, LinkAttributes more) {
    links.computeIfPresent(
        key,
        (_, link) -> new Link(link.neighbor, link.metric, LargeTlvs.join(link.attributes, more)));
  }
}
