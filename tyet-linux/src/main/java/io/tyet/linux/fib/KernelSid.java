package io.tyet.linux.fib;

import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteMove;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One of the router's SRv6 SIDs, as a route of the kind seg6local has it.
 *
 * @param blockBits of a compressed SID, and otherwise 0
 */
record KernelSid(int action, int link, @Nullable IpAddress nextHop, int blockBits) {
  private static final int LWTUNNEL_ENCAP_SEG6_LOCAL = 7;
  private static final int SEG6_LOCAL_ACTION = 1;
  private static final int SEG6_LOCAL_TABLE = 3;
  private static final int SEG6_LOCAL_NH4 = 4;
  private static final int SEG6_LOCAL_NH6 = 5;
  private static final int SEG6_LOCAL_FLAVORS = 11;
  private static final int SEG6_LOCAL_ACTION_END = 1;
  private static final int SEG6_LOCAL_ACTION_END_X = 2;
  private static final int SEG6_LOCAL_ACTION_END_DX4 = 6;
  private static final int SEG6_LOCAL_ACTION_END_DT6 = 7;
  private static final int SEG6_LOCAL_FLV_OPERATION = 1;
  private static final int SEG6_LOCAL_FLV_LCBLOCK_BITS = 2;
  private static final int SEG6_LOCAL_FLV_LCNODE_FN_BITS = 3;
  private static final int SEG6_LOCAL_FLV_OP_NEXT_CSID = 4;

  /** RFC 6666's prefix, which is never routed. */
  private static final IpPrefix DISCARD_ONLY = IpPrefix.parse("100::/64");

  /**
   * Linux has End.DT4 only for VRFs. End.DX4 with no next hop routes the packet in the same way.
   */
  static KernelSid of(IpPrefix prefix, LocalSid sid) {
    return switch (sid.behavior()) {
      case END -> new KernelSid(SEG6_LOCAL_ACTION_END, sid.link(), null, 0);
      case END_NEXT_CSID ->
          new KernelSid(
              SEG6_LOCAL_ACTION_END, sid.link(), null, prefix.length() - LocalSid.COMPRESSED_BITS);
      case END_X -> new KernelSid(SEG6_LOCAL_ACTION_END_X, sid.link(), standIn(prefix), 0);
      case END_DT4 -> new KernelSid(SEG6_LOCAL_ACTION_END_DX4, sid.link(), null, 0);
      case END_DT6 -> new KernelSid(SEG6_LOCAL_ACTION_END_DT6, sid.link(), null, 0);
    };
  }

  /**
   * The changes, with those to the routes that End.X SIDs need. Before Linux 6.17, End.X looks for
   * a link-local next hop on the interface that the packet came in by. So it is given an address
   * that stands in for the neighbour, and that address has a route.
   */
  static List<RouteMove> withStandIns(List<RouteMove> moves) {
    List<RouteMove> all = new ArrayList<>();
    for (RouteMove move : moves) {
      NextHops after = toNeighbor(move.nextHops());
      NextHops before = toNeighbor(move.before());
      if (!Objects.equals(after, before)) {
        all.add(
            new RouteMove(
                move.table(),
                0,
                move.prefixes().stream().map(sid -> IpPrefix.host(standIn(sid))).toList(),
                after,
                before));
      }
      all.add(move);
    }
    return all;
  }

  /** Null for a route of another kind. */
  static @Nullable KernelSid read(Message message) {
    if (message.shortAttribute(Rtnetlink.RTMSG, Encapsulation.RTA_ENCAP_TYPE)
        != LWTUNNEL_ENCAP_SEG6_LOCAL) {
      return null;
    }
    Message inner = message.nested(Rtnetlink.RTMSG, Encapsulation.RTA_ENCAP);
    byte[] block = inner.nested(0, SEG6_LOCAL_FLAVORS).attribute(0, SEG6_LOCAL_FLV_LCBLOCK_BITS);
    return new KernelSid(
        inner.intAttribute(0, SEG6_LOCAL_ACTION, 0),
        message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_OIF, 0),
        inner.addressAttribute(0, SEG6_LOCAL_NH6),
        block.length == 0 ? 0 : block[0] & 0xFF);
  }

  void write(Requests out) {
    out.attribute(Rtnetlink.RTA_OIF, link)
        .attribute16(Encapsulation.RTA_ENCAP_TYPE, LWTUNNEL_ENCAP_SEG6_LOCAL)
        .nested(
            Encapsulation.RTA_ENCAP | Requests.NESTED,
            () -> {
              out.attribute(SEG6_LOCAL_ACTION, action);
              if (nextHop != null) {
                out.attribute(SEG6_LOCAL_NH6, nextHop.toArray());
              }
              // Table 0 means the usual rules, by which the router's own addresses are found too.
              if (action == SEG6_LOCAL_ACTION_END_DX4 || action == SEG6_LOCAL_ACTION_END_DT6) {
                out.attribute(
                    action == SEG6_LOCAL_ACTION_END_DX4 ? SEG6_LOCAL_NH4 : SEG6_LOCAL_TABLE, 0);
              }
              if (blockBits > 0) {
                out.nested(
                    SEG6_LOCAL_FLAVORS | Requests.NESTED,
                    () ->
                        out.attribute(SEG6_LOCAL_FLV_OPERATION, 1 << SEG6_LOCAL_FLV_OP_NEXT_CSID)
                            .attribute(SEG6_LOCAL_FLV_LCBLOCK_BITS, new byte[] {(byte) blockBits})
                            .attribute(
                                SEG6_LOCAL_FLV_LCNODE_FN_BITS,
                                new byte[] {LocalSid.COMPRESSED_BITS}));
              }
            });
  }

  private static @Nullable NextHops toNeighbor(@Nullable NextHops hops) {
    LocalSid sid = hops == null ? null : hops.localSid();
    return sid == null || sid.via() == null ? null : NextHops.of(List.of(sid.via()));
  }

  private static IpAddress standIn(IpPrefix sid) {
    return new IpAddress(
        Family.IPV6, DISCARD_ONLY.high(), sid.high() ^ sid.low() * 0x9E3779B97F4A7C15L);
  }
}
