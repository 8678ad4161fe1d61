package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.Srv6Sid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Segments as SRv6 SIDs, compressed where their routers allow it (RFC 9855 7.2, RFC 9800 6.2). */
final class SidEncoding implements Encoding {
  private final Mesh mesh;

  /** The locators that name one router, by its index. */
  private final Map<Integer, List<Srv6Locators.Entry>> locators = new HashMap<>();

  private final Map<IpPrefix, Map<Integer, Long>> advertisers = new HashMap<>();

  private record Use(int router, Srv6Sid sid) {}

  /** The SIDs of a router that is routed to by other paths than the mesh's are not used. */
  SidEncoding(Mesh mesh, Predicate<SystemId> routedOtherwise) {
    this.mesh = mesh;
    Map<IpPrefix, Set<Integer>> owners = new HashMap<>();
    for (int i = 0; i < mesh.nodes.size(); i++) {
      for (Srv6Locators.Entry each :
          mesh.nodes.get(i).hasSrv6() && !routedOtherwise.test(mesh.nodes.get(i).system())
              ? mesh.nodes.get(i).locators(mesh.topology)
              : List.<Srv6Locators.Entry>of()) {
        PrefixAttributes attributes = PrefixAttributes.of(each.subTlvs());
        advertisers.computeIfAbsent(each.prefix(), _ -> new HashMap<>()).put(i, each.metric());
        if (!attributes.isReadvertised()) {
          owners.computeIfAbsent(each.prefix(), _ -> new HashSet<>()).add(i);
        }
        if (each.algorithm() == mesh.algorithm.id()
            && !each.down()
            && !attributes.isAnycast()
            && !attributes.isReadvertised()) {
          locators.computeIfAbsent(i, _ -> new ArrayList<>()).add(each);
        }
      }
    }
    locators
        .values()
        .forEach(
            own -> own.removeIf(each -> owners.getOrDefault(each.prefix(), Set.of()).size() > 1));
  }

  /** A router with no SRv6 passes it on as plain IPv6. */
  @Override
  public boolean carries(int router) {
    return true;
  }

  @Override
  public Map<Integer, Long> offers(int router) {
    return locators.getOrDefault(router, List.of()).stream()
        .findFirst()
        .map(each -> advertisers.get(each.prefix()))
        .orElse(Map.of());
  }

  @Override
  public boolean isRoutedAgain() {
    return true;
  }

  @Override
  public boolean has(Step step) {
    return use(step) != null;
  }

  @Override
  public boolean mayEndAt(int router, Family inner) {
    return find(router, each -> each.decapsulates(inner)) != null;
  }

  @Override
  public @Nullable SegmentList encode(List<Step> steps, @Nullable Family inner) {
    List<Use> uses = new ArrayList<>();
    for (Step step : steps) {
      append(uses, requireNonNull(use(step)));
    }
    if (inner != null) {
      append(uses, requireNonNull(find(steps.getLast().to(), each -> each.decapsulates(inner))));
    }
    List<IpAddress> list = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    int used = 0;
    for (int i = 0; i < uses.size(); i++) {
      Srv6Sid sid = uses.get(i).sid;
      int length = significantBits(sid);
      int block =
          i > 0 && uses.get(i - 1).sid.isCompressed() ? sharedBlock(uses.get(i - 1).sid, sid) : 0;
      if (block > 0 && used + length - block <= Family.IPV6.bits()) {
        list.add(Addresses.place(list.removeLast(), used, sid.sid(), block, length));
        used += length - block;
      } else {
        list.add(sid.sid());
        used = length;
      }
      places.add(list.size() - 1);
    }
    for (int i = 0; i < uses.size(); i++) {
      Srv6Sid sid = uses.get(i).sid;
      Map<Integer, Integer> depths = mesh.nodes.get(uses.get(i).router).maximumDepths();
      int left = list.size() - 1 - places.get(i);
      boolean unwraps = inner != null && i == uses.size() - 1;
      // Of the SIDs that share an address, only the last looks at the routing header.
      boolean pops =
          places.lastIndexOf(places.get(i)) == i
              && (left == 1 ? sid.hasPsp() : unwraps && sid.hasUsp());
      if (left > depths.getOrDefault(MaximumDepths.SEGMENTS_LEFT, 0)
          || (pops && list.size() > depths.getOrDefault(MaximumDepths.END_POP, 0))
          || (unwraps && list.size() > depths.getOrDefault(MaximumDepths.DECAPSULATION, 0))) {
        return null;
      }
    }
    return SegmentList.ofSids(list);
  }

  /**
   * Every SID is routed to its router, so an End SID before another of the same router is spare.
   */
  private static void append(List<Use> uses, Use next) {
    if (!uses.isEmpty() && uses.getLast().router == next.router && uses.getLast().sid.isEnd()) {
      uses.removeLast();
    }
    uses.add(next);
  }

  /**
   * The bits of a SID's block, node and function, or 0 if its structure does not allow it to share
   * an address (RFC 9800 6.1, 6.2).
   */
  private static int significantBits(Srv6Sid sid) {
    List<Integer> parts = sid.structure();
    if (parts.isEmpty()) {
      return 0;
    }
    int length = parts.get(0) + parts.get(1) + parts.get(2);
    return length > parts.get(0)
            && (!sid.isCompressed() || length + parts.get(3) == Family.IPV6.bits())
            && IpPrefix.of(sid.sid(), length).address().equals(sid.sid())
        ? length
        : 0;
  }

  /** The length of the block that two SIDs have in common, or 0. */
  private static int sharedBlock(Srv6Sid first, Srv6Sid second) {
    int block =
        significantBits(first) == 0 || significantBits(second) == 0
            ? 0
            : first.structure().getFirst();
    return block > 0
            && block == second.structure().getFirst()
            && IpPrefix.of(first.sid(), block).contains(second.sid())
        ? block
        : 0;
  }

  /** An unprotected End.X SID comes first, so that one repair starts no other (RFC 9855 9). */
  private @Nullable Use use(Step step) {
    Node.Link link = step.link();
    if (link == null) {
      return find(step.to(), Srv6Sid::isEnd);
    }
    SystemId member = link.to().isPseudonode() ? mesh.nodes.get(step.to()).system() : null;
    return link.attributes().segments(Srv6Sid.class).stream()
        .filter(each ->
            each.isEndX()
                && (each.flags() & Srv6Sid.SET) == 0
                && each.algorithm() == mesh.algorithm.id()
                && Objects.equals(each.neighbor(), member)
                && locators.getOrDefault(step.from(), List.of()).stream()
                    .anyMatch(locator -> locator.prefix().contains(each.sid())))
        .min(Comparator.comparingInt(each -> each.flags() & Srv6Sid.BACKUP))
        .map(sid -> new Use(step.from(), sid))
        .orElse(null);
  }

  private @Nullable Use find(int router, Predicate<Srv6Sid> wanted) {
    return locators.getOrDefault(router, List.of()).stream()
        .flatMap(each -> each.sids().stream())
        .filter(wanted)
        .findFirst()
        .map(sid -> new Use(router, sid))
        .orElse(null);
  }
}
