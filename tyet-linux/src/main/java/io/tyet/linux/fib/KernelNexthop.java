package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.IpAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A nexthop object as the kernel tells of it, and the requests that change one.
 *
 * @param gateway null for a group
 * @param members empty unless it is a group
 */
record KernelNexthop(int id, int protocol, @Nullable Gateway gateway, List<Integer> members) {
  private static final int NHA_ID = 1;
  private static final int NHA_GROUP = 2;
  private static final int NHA_OIF = 5;
  private static final int NHA_GATEWAY = 6;
  private static final int RTNH_F_ONLINK = 4;
  private static final int NEXTHOP_GRP = 8;

  /** What the kernel needs to know of a next hop. */
  record Gateway(int link, IpAddress address, boolean onLink) {
    static Gateway of(NextHop hop) {
      return new Gateway(hop.link(), hop.gateway(), hop.onLink());
    }

    boolean leadsTheSameWayAs(@Nullable Gateway other) {
      return other != null && link == other.link && address.equals(other.address);
    }
  }

  static KernelNexthop read(Message message) {
    ByteBuffer group =
        ByteBuffer.wrap(message.attribute(Rtnetlink.NHMSG, NHA_GROUP))
            .order(ByteOrder.nativeOrder());
    List<Integer> members =
        IntStream.range(0, group.limit() / NEXTHOP_GRP)
            .mapToObj(i -> group.getInt(i * NEXTHOP_GRP))
            .toList();
    IpAddress address = message.addressAttribute(Rtnetlink.NHMSG, NHA_GATEWAY);
    Gateway gateway =
        address == null
            ? null
            : new Gateway(
                message.intAttribute(Rtnetlink.NHMSG, NHA_OIF, 0),
                address,
                (message.s32(4) & RTNH_F_ONLINK) != 0);
    return new KernelNexthop(
        message.intAttribute(Rtnetlink.NHMSG, NHA_ID, 0), message.u8(2), gateway, members);
  }

  static List<KernelNexthop> dump(NetlinkSocket netlink) throws SystemError {
    return netlink.dump(Rtnetlink.RTM_GETNEXTHOP, Rtnetlink.NHMSG, KernelNexthop::read);
  }

  /** Makes an object, and gives the ID that the kernel chose for it. */
  static int create(NetlinkSocket netlink, Gateway gateway) throws SystemError {
    begin(netlink, 0, Rtnetlink.code(gateway.address.family()), gateway.onLink ? RTNH_F_ONLINK : 0)
        .attribute(NHA_OIF, gateway.link)
        .attribute(NHA_GATEWAY, gateway.address.toArray());
    return read(netlink.call().getFirst()).id;
  }

  /** Makes a group if the ID is 0, and otherwise changes it in place. Gives its ID. */
  static int writeGroup(NetlinkSocket netlink, int id, List<Integer> members) throws SystemError {
    Requests out = begin(netlink, id, 0, 0);
    out.nested(NHA_GROUP, () -> members.forEach(member -> out.s32(member).s32(0)));
    List<Message> echo = netlink.call();
    return id != 0 ? id : read(echo.getFirst()).id;
  }

  /**
   * Deletes an object, and with it every route through it. One that is gone already is no error.
   */
  static void delete(NetlinkSocket netlink, int id) throws SystemError {
    netlink
        .requests()
        .begin(Rtnetlink.RTM_DELNEXTHOP, 0)
        .zeros(Rtnetlink.NHMSG)
        .attribute(NHA_ID, id);
    var _ = netlink.sendAll();
  }

  private static Requests begin(NetlinkSocket netlink, int id, int family, int flags) {
    // An echo of a replacement would bring one for each of its routes too.
    Requests out =
        netlink
            .requests()
            .begin(
                Rtnetlink.RTM_NEWNEXTHOP,
                id == 0
                    ? Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_EXCL | Rtnetlink.NLM_F_ECHO
                    : Rtnetlink.NLM_F_REPLACE);
    out.u8(family).u8(0).u8(Rtnetlink.RTPROT_ISIS).u8(0).s32(flags);
    return id == 0 ? out : out.attribute(NHA_ID, id);
  }
}
