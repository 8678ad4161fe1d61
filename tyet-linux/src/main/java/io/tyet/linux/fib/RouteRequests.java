package io.tyet.linux.fib;

import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.RouteKey;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The requests that change one of our routes. */
final class RouteRequests {
  /**
   * The most that the requests for one route take: 256 next hops with a label each, and two
   * deletions.
   */
  static final int LONGEST = 14 * 1024;

  private static final int RT_SCOPE_NOWHERE = 255;

  private RouteRequests() {}

  /** Without {@code replace}, the request fails rather than displace a route that is there. */
  static void add(Requests out, RouteKey key, RouteForm form, Group group, boolean replace) {
    out.begin(
        Rtnetlink.RTM_NEWROUTE,
        Rtnetlink.NLM_F_CREATE | (replace ? Rtnetlink.NLM_F_REPLACE : Rtnetlink.NLM_F_EXCL));
    LocalSid sid = group.hops.localSid();
    if (sid != null) {
      describe(out, key, form.mark(), 0, Rtnetlink.RTN_UNICAST, 0);
      KernelSid.of(key.prefix(), sid).write(out);
      return;
    }
    if (group.hops.discards()) {
      describe(out, key, form.mark(), 0, KernelRoute.RTN_BLACKHOLE, 0);
      return;
    }
    Family family = key.prefix().family();
    List<Gateway> gateways = group.gateways;
    describe(
        out,
        key,
        form.mark(),
        0,
        Rtnetlink.RTN_UNICAST,
        gateways.size() == 1 ? gateways.getFirst().flags() : 0);
    IpAddress source = form.source(key);
    if (source != null) {
      out.attribute(Rtnetlink.RTA_PREFSRC, source.toArray());
    }
    if (gateways.isEmpty()) {
      out.attribute(Rtnetlink.RTA_NH_ID, group.id);
    } else if (gateways.size() == 1) {
      address(
          out.attribute(Rtnetlink.RTA_OIF, gateways.getFirst().link()),
          family,
          gateways.getFirst());
    } else {
      // A struct rtnexthop starts as an attribute does, with its flags and weight for a type.
      out.nested(
          Rtnetlink.RTA_MULTIPATH,
          () ->
              gateways.forEach(each ->
                  out.nested(
                      ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)
                          ? each.flags()
                          : each.flags() << 8,
                      () -> address(out.s32(each.link()), family, each))));
    }
  }

  static void addSid(Requests out, RouteKey key, Mark mark, KernelSid sid) {
    describe(
        out.begin(Rtnetlink.RTM_NEWROUTE, Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_REPLACE),
        key,
        mark,
        0,
        Rtnetlink.RTN_UNICAST,
        0);
    sid.write(out);
  }

  /** A gateway of another family than its route's. */
  static void via(Requests out, IpAddress address) {
    out.attribute(
        Rtnetlink.RTA_VIA,
        ByteBuffer.allocate(2 + address.family().bits() / 8)
            .order(ByteOrder.nativeOrder())
            .putShort((short) Rtnetlink.code(address.family()))
            .put(address.toArray())
            .array());
  }

  /** The request names our protocol, so it can match nobody else's route. */
  static void delete(Requests out, RouteKey key, Mark mark) {
    describe(out.begin(Rtnetlink.RTM_DELROUTE, 0), key, mark, RT_SCOPE_NOWHERE, 0, 0);
  }

  private static void address(Requests out, Family family, Gateway gateway) {
    IpAddress address = gateway.address();
    if (address.family() == family) {
      out.attribute(Rtnetlink.RTA_GATEWAY, address.toArray());
    } else {
      via(out, address);
    }
    Encapsulation.write(
        out, Encapsulation.RTA_ENCAP_TYPE, Encapsulation.RTA_ENCAP, gateway.segments());
  }

  private static void describe(
      Requests out, RouteKey key, Mark mark, int scope, int type, int flags) {
    IpPrefix prefix = key.prefix();
    out.u8(Rtnetlink.code(prefix.family())).u8(prefix.length()).u8(0).u8(key.tos());
    out.u8(0).u8(mark.protocol()).u8(scope).u8(type).s32(flags);
    out.attribute(Rtnetlink.RTA_DST, prefix.address().toArray())
        .attribute(Rtnetlink.RTA_TABLE, (int) key.table())
        .attribute(Rtnetlink.RTA_PRIORITY, mark.priority());
  }
}
