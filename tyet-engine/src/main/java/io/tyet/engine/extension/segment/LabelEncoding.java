package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.AdjacencySid;
import io.tyet.wire.tlv.LabelRange;
import io.tyet.wire.tlv.PrefixSid;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Segments as MPLS labels, each in the block of the router that reads it (RFC 9855 7.1). */
final class LabelEncoding implements Encoding {
  private final Mesh mesh;
  private final Map<Integer, Long> nodeIndexes = new HashMap<>();
  private final Map<Integer, Map<Integer, Long>> nodeOffers = new HashMap<>();

  /**
   * {@code isUnfit} is given a prefix and the routers that advertise its SID, and may know that it
   * is routed otherwise.
   */
  LabelEncoding(
      Mesh mesh, Level level, PrefixSids sids, BiPredicate<IpPrefix, Set<SystemId>> isUnfit) {
    this.mesh = mesh;
    sids.all()
        .forEach((fec, segment) -> {
          List<PrefixSids.Offer> offers =
              segment.offers().stream().filter(each -> each.level() == level).toList();
          List<PrefixSids.Offer> owners =
              offers.stream()
                  .filter(each -> !each.advert().sid().has(PrefixSid.READVERTISED))
                  .toList();
          if (fec.algorithm() == mesh.algorithm.id()
              && fec.prefix().family() == mesh.family
              && fec.prefix().length() == mesh.family.bits()
              && owners.size() == 1
              && owners.getFirst().advert().sid().has(PrefixSid.NODE)
              && !isUnfit.test(
                  fec.prefix(),
                  offers.stream().map(PrefixSids.Offer::system).collect(Collectors.toSet()))) {
            int owner = mesh.index(owners.getFirst().system().node());
            if (nodeIndexes.putIfAbsent(owner, segment.index()) == null) {
              nodeOffers.put(
                  owner,
                  offers.stream()
                      .collect(
                          Collectors.toMap(
                              each -> mesh.index(each.system().node()),
                              each -> each.advert().metric(),
                              Math::min)));
            }
          }
        });
    // A router on the way whose block is too small would have no entry for the label.
    long smallest =
        mesh.nodes.stream()
            .map(Node::globalBlock)
            .filter(Objects::nonNull)
            .mapToLong(block -> block.ranges().stream().mapToLong(LabelRange::size).sum())
            .min()
            .orElse(0);
    nodeIndexes.values().removeIf(index -> index >= smallest);
  }

  @Override
  public boolean carries(int router) {
    return mesh.isLan(router) || mesh.nodes.get(router).label(0, mesh.family) != null;
  }

  @Override
  public Map<Integer, Long> offers(int router) {
    return nodeOffers.getOrDefault(router, Map.of());
  }

  @Override
  public boolean has(Step step) {
    return label(step) != null;
  }

  @Override
  public boolean mayEndAt(int router, Family inner) {
    return true;
  }

  @Override
  public SegmentList encode(List<Step> steps, @Nullable Family inner) {
    return SegmentList.ofLabels(steps.stream().map(step -> requireNonNull(label(step))).toList());
  }

  /** An unprotected adjacency SID comes first, so that one repair starts no other (RFC 9855 9). */
  private @Nullable Integer label(Step step) {
    Node.Link link = step.link();
    if (link == null) {
      Long index = nodeIndexes.get(step.to());
      return index == null ? null : mesh.nodes.get(step.from()).label(index, mesh.family);
    }
    SystemId member = link.to().isPseudonode() ? mesh.nodes.get(step.to()).system() : null;
    return !carries(step.from())
        ? null
        : link.attributes().segments(AdjacencySid.class).stream()
            .filter(each ->
                each.has(AdjacencySid.LABEL)
                    && each.sid() >= LabelRange.LOWEST
                    && !each.has(AdjacencySid.SET)
                    && each.family() == mesh.family
                    && Objects.equals(each.neighbor(), member))
            .min(Comparator.comparing(each -> each.has(AdjacencySid.BACKUP)))
            .map(each -> (int) each.sid())
            .orElse(null);
  }
}
