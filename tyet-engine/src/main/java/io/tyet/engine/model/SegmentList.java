package io.tyet.engine.model;

import io.tyet.wire.IpAddress;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What is put on a packet to steer it: labels or SRv6 SIDs, each with the first to be used first.
 */
public record SegmentList(List<Integer> labels, List<IpAddress> sids) {
  public static final SegmentList NONE = new SegmentList(List.of(), List.of());

  public SegmentList {
    labels = List.copyOf(labels);
    sids = List.copyOf(sids);
    if (!labels.isEmpty() && !sids.isEmpty()) {
      throw new IllegalArgumentException("a list has labels or SIDs, and not both");
    }
  }

  public static SegmentList ofLabels(List<Integer> labels) {
    return new SegmentList(labels, List.of());
  }

  public static SegmentList ofSids(List<IpAddress> sids) {
    return new SegmentList(List.of(), sids);
  }

  public boolean isEmpty() {
    return labels.isEmpty() && sids.isEmpty();
  }

  /** As iproute2 writes them: labels with slashes between, and SIDs with commas. */
  @Override
  public String toString() {
    return sids.isEmpty()
        ? labels.stream().map(Object::toString).collect(Collectors.joining("/"))
        : sids.stream().map(Object::toString).collect(Collectors.joining(","));
  }
}
