package io.tyet.sim;

import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.LabelRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An IP packet on its way, with the labels and SRv6 headers that it has been given.
 *
 * @param labels the top one first
 * @param headers the outer IPv6 headers, the outermost first, each as its destination and then the
 *     segments left
 */
public record Packet(IpAddress destination, List<Integer> labels, List<List<IpAddress>> headers) {
  /** More lookups than these in one router are a loop. */
  private static final int MOST_LOOKUPS = 16;

  public Packet {
    labels = List.copyOf(labels);
    headers = headers.stream().map(List::copyOf).toList();
  }

  public static Packet to(IpAddress destination) {
    return new Packet(destination, List.of(), List.of());
  }

  /**
   * One thing that a router does with a packet.
   *
   * @param hop where it is sent, or null if it is for the router itself or is dropped
   */
  public record Outcome(@Nullable NextHop hop, Packet packet, boolean delivered) {}

  /** The packet with some segments put on it. */
  public Packet with(SegmentList segments) {
    return segments.isEmpty()
        ? this
        : new Packet(
            destination,
            Stream.concat(segments.labels().stream(), labels.stream()).toList(),
            segments.sids().isEmpty()
                ? headers
                : Stream.concat(Stream.of(segments.sids()), headers.stream()).toList());
  }

  /**
   * What a router does with it by its main table and its labels, once for each equal path, as Linux
   * would.
   */
  public List<Outcome> forwardedBy(Router router) {
    return forward(router, MOST_LOOKUPS);
  }

  private List<Outcome> forward(Router router, int lookups) {
    if (lookups == 0) {
      return end(false);
    }
    if (!labels.isEmpty()) {
      Packet popped = new Packet(destination, labels.subList(1, labels.size()), headers);
      NextHops hops = router.labelTable().get(labels.getFirst());
      // The labels below the first block are the explicit nulls.
      return labels.getFirst() < LabelRange.LOWEST || (hops != null && hops.localSid() != null)
          ? popped.forward(router, lookups - 1)
          : popped.send(router, hops, lookups);
    }
    IpAddress address = headers.isEmpty() ? destination : headers.getFirst().getFirst();
    if (headers.isEmpty() && router.hasAddress(address)) {
      return end(true);
    }
    Map.Entry<IpPrefix, NextHops> route = router.match(address);
    if (route == null) {
      return end(false);
    }
    LocalSid sid = route.getValue().localSid();
    return sid == null
        ? send(router, route.getValue(), lookups)
        : execute(router, sid, route.getKey().length(), lookups);
  }

  /** After it has put SIDs on a packet, Linux routes it by the first of them. */
  private List<Outcome> send(Router router, @Nullable NextHops hops, int lookups) {
    if (hops == null || hops.discards()) {
      return end(false);
    }
    List<Outcome> outcomes = new ArrayList<>(hops.list().size());
    for (NextHop hop : router.inUse(hops)) {
      SegmentList segments = hops.segments(hop);
      if (segments.sids().isEmpty()) {
        outcomes.add(new Outcome(hop, with(segments), false));
      } else {
        outcomes.addAll(with(segments).forward(router, lookups - 1));
      }
    }
    return outcomes;
  }

  /** RFC 8986 4 and RFC 9800 4.1. */
  private List<Outcome> execute(Router router, LocalSid sid, int length, int lookups) {
    if (headers.isEmpty()) {
      return end(false);
    }
    List<IpAddress> header = headers.getFirst();
    Packet inner = new Packet(destination, labels, headers.subList(1, headers.size()));
    if (sid.behavior() == LocalSid.Behavior.END_DT4
        || sid.behavior() == LocalSid.Behavior.END_DT6) {
      boolean ipv4 = inner.headers.isEmpty() && destination.family() == Family.IPV4;
      return header.size() == 1 && ipv4 == (sid.behavior() == LocalSid.Behavior.END_DT4)
          ? inner.forward(router, lookups - 1)
          : end(false);
    }
    List<IpAddress> rest = new ArrayList<>(header.subList(1, header.size()));
    if (sid.behavior() == LocalSid.Behavior.END_NEXT_CSID
        && !IpPrefix.of(header.getFirst(), length).address().equals(header.getFirst())) {
      byte[] old = header.getFirst().toArray();
      byte[] shifted =
          Arrays.copyOf(Arrays.copyOf(old, (length - LocalSid.COMPRESSED_BITS) / 8), old.length);
      System.arraycopy(
          old,
          length / 8,
          shifted,
          (length - LocalSid.COMPRESSED_BITS) / 8,
          old.length - length / 8);
      rest.addFirst(IpAddress.of(shifted));
    }
    Packet next = inner.with(SegmentList.ofSids(rest));
    return rest.isEmpty()
        ? end(false)
        : sid.via() != null
            ? List.of(new Outcome(sid.via(), next, false))
            : next.forward(router, lookups - 1);
  }

  private List<Outcome> end(boolean delivered) {
    return List.of(new Outcome(null, this, delivered));
  }
}
