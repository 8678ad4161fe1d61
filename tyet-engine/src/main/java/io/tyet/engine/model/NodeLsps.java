package io.tyet.engine.model;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The live LSPs of a router or a LAN at one level, starting with fragment 0.
 *
 * @param joined for those fragments that have parts or Containers, their TLVs once these are joined
 */
public record NodeLsps(List<Lsp> fragments, Map<LspId, List<Tlv>> joined) {
  public NodeId id() {
    return fragments.getFirst().id().node();
  }

  /** The TLVs of all fragments, with each entry whole. */
  public List<Tlv> tlvs() {
    return fragments.stream()
        .flatMap(lsp ->
            (joined.containsKey(lsp.id()) ? requireNonNull(joined.get(lsp.id())) : lsp.tlvs())
                .stream())
        .toList();
  }

  /** Whether two differ in no more than sequence numbers and lifetimes. */
  public boolean saysTheSameAs(NodeLsps other) {
    return fragments.size() == other.fragments.size()
        && joined.equals(other.joined)
        && IntStream.range(0, fragments.size())
            .allMatch(i -> fragments.get(i).saysTheSameAs(other.fragments.get(i)));
  }
}
