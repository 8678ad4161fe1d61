package io.tyet.linux.fib;

import io.tyet.engine.model.RouteKey;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Filter;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route as the kernel tells of it, and the requests that change one. */
record KernelRoute(
    RouteKey key, int protocol, int priority, int nexthopId, int type, boolean linkDown) {
  private static final int RTN_BLACKHOLE = 6;
  private static final int RTN_PROHIBIT = 8;

  /** RTNH_F_DEAD and RTNH_F_LINKDOWN. */
  private static final int UNUSABLE = 0x11;

  /** Above what static routes get by default: 0 in IPv4 and 1024 in IPv6. */
  static final int PRIORITY = 1150;

  private static final int RT_SCOPE_NOWHERE = 255;
  private static final int RTM_F_CLONED = 0x200;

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
    return new KernelRoute(
        new RouteKey(table, prefix, message.u8(3)),
        message.u8(5),
        message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_PRIORITY, 0),
        message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_NH_ID, 0),
        message.u8(7),
        (message.s32(8) & UNUSABLE) != 0);
  }

  /** Without {@code replace}, the request fails rather than displace a route that is there. */
  static void add(Requests out, RouteKey key, Group group, boolean replace) {
    out.begin(
        Rtnetlink.RTM_NEWROUTE,
        Rtnetlink.NLM_F_CREATE | (replace ? Rtnetlink.NLM_F_REPLACE : Rtnetlink.NLM_F_EXCL));
    if (group.hops.discards()) {
      describe(out, key, 0, RTN_BLACKHOLE);
    } else {
      describe(out, key, 0, Rtnetlink.RTN_UNICAST).attribute(Rtnetlink.RTA_NH_ID, group.id);
    }
  }

  /** The request names our protocol, so it can match nobody else's route. */
  static void delete(Requests out, RouteKey key) {
    describe(out.begin(Rtnetlink.RTM_DELROUTE, 0), key, RT_SCOPE_NOWHERE, 0);
  }

  private static Requests describe(Requests out, RouteKey key, int scope, int type) {
    IpPrefix prefix = key.prefix();
    out.u8(Rtnetlink.code(prefix.family())).u8(prefix.length()).u8(0).u8(key.tos());
    out.u8(0).u8(Rtnetlink.RTPROT_ISIS).u8(scope).u8(type).s32(0);
    return out.attribute(Rtnetlink.RTA_DST, prefix.address().toArray())
        .attribute(Rtnetlink.RTA_TABLE, (int) key.table())
        .attribute(Rtnetlink.RTA_PRIORITY, PRIORITY);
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

  boolean isIsis() {
    return protocol == Rtnetlink.RTPROT_ISIS;
  }

  /** Whether the route is where ours for the same prefix would be. */
  boolean isInOurPlace() {
    return priority == PRIORITY;
  }

  boolean isUnicast() {
    return type == Rtnetlink.RTN_UNICAST;
  }

  /** Whether the type is blackhole, unreachable or prohibit. */
  boolean discards() {
    return type >= RTN_BLACKHOLE && type <= RTN_PROHIBIT;
  }
}
