package io.tyet.linux.fib;

import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.SegmentList;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route as the kernel tells of it.
 *
 * @param hops those that are not dead; none for a route through a nexthop object
 */
record KernelRoute(
    RouteKey key,
    Mark mark,
    int nexthopId,
    int type,
    Set<Hop> hops,
    Set<Hop> deadHops,
    @Nullable IpAddress source,
    @Nullable KernelSid sid) {
  static final int RTN_BLACKHOLE = 6;

  private static final int RTN_PROHIBIT = 8;
  private static final int RTNH_F_DEAD = 1;
  private static final int RTM_F_CLONED = 0x200;
  private static final int RTM_F_FIB_MATCH = 0x2000;
  private static final int RTNEXTHOP = 8;

  /** One next hop. The gateway is null for a destination on the link. */
  record Hop(int link, @Nullable IpAddress gateway, SegmentList segments) {}

  /** Null for a route of another family, a cached one, or one that depends on the source. */
  static @Nullable KernelRoute read(Message message) {
    Family family = Rtnetlink.family(message.u8(0));
    if (family == null
        || message.u8(1) > family.bits()
        || message.u8(2) != 0
        || (message.s32(8) & RTM_F_CLONED) != 0) {
      return null;
    }
    IpAddress destination = message.addressAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_DST);
    IpPrefix prefix =
        destination == null || destination.family() != family
            ? IpPrefix.defaultRoute(family)
            : IpPrefix.of(destination, message.u8(1));
    long table =
        Integer.toUnsignedLong(
            message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_TABLE, message.u8(4)));
    int nexthopId = message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_NH_ID, 0);
    int type = message.u8(7);
    boolean plain = nexthopId == 0 && type == Rtnetlink.RTN_UNICAST;
    return new KernelRoute(
        new RouteKey(table, prefix, message.u8(3)),
        new Mark(message.u8(5), message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_PRIORITY, 0)),
        nexthopId,
        type,
        plain ? hops(message, 0) : Set.of(),
        plain ? hops(message, RTNH_F_DEAD) : Set.of(),
        message.addressAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_PREFSRC),
        nexthopId == 0 && family == Family.IPV6 ? KernelSid.read(message) : null);
  }

  /**
   * Lists a family's routes of one protocol, or with 0 of all. While IPv6 routes change, the kernel
   * skips some and repeats others, and does not say so.
   */
  static <T> List<T> dump(
      NetlinkSocket netlink, Family family, int protocol, Function<KernelRoute, @Nullable T> reader)
      throws SystemError {
    return netlink.dump(
        Rtnetlink.RTM_GETROUTE,
        out -> out.u8(Rtnetlink.code(family)).zeros(4).u8(protocol).zeros(6),
        message -> {
          KernelRoute route = read(message);
          return route == null || route.key.prefix().family() != family
              ? null
              : reader.apply(route);
        });
  }

  /**
   * The route that the kernel would use for an address, or null if none that forwards. For IPv6 it
   * may name another route with the same nexthop object, so a different prefix proves little by
   * itself.
   */
  static @Nullable KernelRoute lookUp(NetlinkSocket netlink, IpAddress address) {
    netlink
        .requests()
        .begin(Rtnetlink.RTM_GETROUTE, 0)
        .u8(Rtnetlink.code(address.family()))
        .u8(address.family().bits())
        .zeros(6)
        .s32(RTM_F_FIB_MATCH)
        .attribute(Rtnetlink.RTA_DST, address.toArray());
    try {
      return read(netlink.call().getFirst());
    } catch (SystemError unreachable) {
      return null;
    }
  }

  /** Makes a filter accept link, address and nexthop messages, so that only routes go further. */
  static Filter startFilter(Filter filter) {
    filter.loadByte(ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? 4 : 5);
    IntStream.of(
            Rtnetlink.RTM_NEWLINK,
            Rtnetlink.RTM_DELLINK,
            Rtnetlink.RTM_NEWADDR,
            Rtnetlink.RTM_DELADDR,
            Rtnetlink.RTM_NEWNEXTHOP,
            Rtnetlink.RTM_DELNEXTHOP)
        .forEach(filter::acceptIf);
    return filter;
  }

  boolean isUnicast() {
    return type == Rtnetlink.RTN_UNICAST;
  }

  /** Whether the type is blackhole, unreachable or prohibit. */
  boolean discards() {
    return type >= RTN_BLACKHOLE && type <= RTN_PROHIBIT;
  }

  /** Whether a route that uses no nexthop object is just what a group's routes should be. */
  boolean isWrittenAs(Group group) {
    LocalSid own = group.hops.localSid();
    return own != null
        ? KernelSid.of(key.prefix(), own).equals(sid)
        : !group.gateways.isEmpty() && goesExactlyBy(group.gateways);
  }

  private boolean goesExactlyBy(List<Gateway> gateways) {
    return hops.size() == gateways.size()
        && gateways.stream()
            .allMatch(each -> hops.contains(new Hop(each.link(), each.address(), each.segments())));
  }

  private static Set<Hop> hops(Message message, int deadFlag) {
    List<Message> several = message.records(Rtnetlink.RTMSG, Rtnetlink.RTA_MULTIPATH);
    if (several.isEmpty()) {
      return (message.s32(8) & RTNH_F_DEAD) != deadFlag
          ? Set.of()
          : Set.of(
              new Hop(
                  message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_OIF, 0),
                  gateway(message, Rtnetlink.RTMSG),
                  segments(message, Rtnetlink.RTMSG)));
    }
    return several.stream()
        .filter(each -> (each.u8(2) & RTNH_F_DEAD) == deadFlag)
        .map(each -> new Hop(each.s32(4), gateway(each, RTNEXTHOP), segments(each, RTNEXTHOP)))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static SegmentList segments(Message message, int structureSize) {
    return Encapsulation.read(
        message, structureSize, Encapsulation.RTA_ENCAP_TYPE, Encapsulation.RTA_ENCAP);
  }

  static @Nullable IpAddress gateway(Message message, int structureSize) {
    // A gateway of the other family follows its two-octet family.
    byte[] via = message.attribute(structureSize, Rtnetlink.RTA_VIA);
    return via.length == 18 || via.length == 6
        ? IpAddress.of(Arrays.copyOfRange(via, 2, via.length))
        : message.addressAttribute(structureSize, Rtnetlink.RTA_GATEWAY);
  }
}
