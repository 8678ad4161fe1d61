package io.tyet.linux.fib;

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
 * @param resilient whether it is a group of the kind that keeps a table of buckets (Linux 5.13)
 */
record KernelNexthop(
    int id, int protocol, @Nullable Gateway gateway, Members members, boolean resilient) {
  /**
   * A standby has so small a share of the buckets that it gets none while any other member lives.
   * Their number divides evenly for most sets of equal paths.
   */
  private static final int BUCKETS = 120;

  private static final int FULL_WEIGHT = 255;
  private static final int NHA_ENCAP_TYPE = 7;
  private static final int NHA_ENCAP = 8;
  private static final int NHA_GROUP_TYPE = 3;
  private static final int NHA_RES_GROUP = 12;
  private static final int NHA_RES_GROUP_BUCKETS = 1;
  private static final int NHA_RES_GROUP_IDLE_TIMER = 2;
  private static final int NEXTHOP_GRP_TYPE_RES = 1;
  private static final int NHA_ID = 1;
  private static final int NHA_GROUP = 2;
  private static final int NHA_OIF = 5;
  private static final int NHA_GATEWAY = 6;

  private static final int NEXTHOP_GRP = 8;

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
                (message.s32(4) & Rtnetlink.RTNH_F_ONLINK) != 0,
                Encapsulation.read(message, Rtnetlink.NHMSG, NHA_ENCAP_TYPE, NHA_ENCAP));
    return new KernelNexthop(
        message.intAttribute(Rtnetlink.NHMSG, NHA_ID, 0),
        message.u8(2),
        gateway,
        new Members(
            members, members.size() > 1 && group.get(4) != 0 && group.get(group.limit() - 4) == 0),
        message.attribute(Rtnetlink.NHMSG, NHA_RES_GROUP).length > 0);
  }

  static List<KernelNexthop> dump(NetlinkSocket netlink) throws SystemError {
    return netlink.dump(Rtnetlink.RTM_GETNEXTHOP, Rtnetlink.NHMSG, KernelNexthop::read);
  }

  /** Makes an object. It fails with EEXIST if the ID is taken. */
  static void create(NetlinkSocket netlink, int id, int protocol, Gateway gateway)
      throws SystemError {
    Requests out =
        begin(
                netlink,
                id,
                true,
                protocol,
                Rtnetlink.code(gateway.address().family()),
                gateway.flags())
            .attribute(NHA_OIF, gateway.link())
            .attribute(NHA_GATEWAY, gateway.address().toArray());
    Encapsulation.write(out, NHA_ENCAP_TYPE, NHA_ENCAP, gateway.segments());
    var _ = netlink.call();
  }

  /** Makes a group, or changes one in place. */
  static void writeGroup(
      NetlinkSocket netlink,
      int id,
      boolean isNew,
      int protocol,
      Members members,
      boolean resilient)
      throws SystemError {
    Requests out = begin(netlink, id, isNew, protocol, 0, 0);
    List<Integer> ids = members.ids();
    out.nested(
        NHA_GROUP,
        () ->
            ids.forEach(member ->
                out.s32(member)
                    .u8(members.hasStandby() && !member.equals(ids.getLast()) ? FULL_WEIGHT : 0)
                    .zeros(3)));
    if (resilient) {
      // With no idle time, buckets follow the weights at once, whether or not they carry traffic.
      out.attribute16(NHA_GROUP_TYPE, NEXTHOP_GRP_TYPE_RES)
          .nested(
              NHA_RES_GROUP | Requests.NESTED,
              () ->
                  out.attribute16(NHA_RES_GROUP_BUCKETS, BUCKETS)
                      .attribute(NHA_RES_GROUP_IDLE_TIMER, 0));
    }
    var _ = netlink.call();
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

  private static Requests begin(
      NetlinkSocket netlink, int id, boolean isNew, int protocol, int family, int flags) {
    return netlink
        .requests()
        .begin(
            Rtnetlink.RTM_NEWNEXTHOP,
            isNew ? Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_EXCL : Rtnetlink.NLM_F_REPLACE)
        .u8(family)
        .u8(0)
        .u8(protocol)
        .u8(0)
        .s32(flags)
        .attribute(NHA_ID, id);
  }
}
