package io.tyet.linux.netns;

import io.tyet.engine.model.LinkAddress;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Makes and changes the links and addresses of one {@link Namespace}. */
public final class Plumbing {
  private static final int IFLA_MASTER = 10;
  private static final int IFLA_LINKINFO = 18;
  private static final int IFLA_NET_NS_FD = 28;
  private static final int IFLA_INFO_KIND = 1;
  private static final int IFLA_INFO_DATA = 2;
  private static final int VETH_INFO_PEER = 1;
  private static final int IFLA_BR_MCAST_SNOOPING = 23;
  private static final int IFA_F_NODAD = 2;
  private static final int RTM_F_FIB_MATCH = 0x2000;
  private static final int RTM_NEWQDISC = 36;
  private static final int TC_H_ROOT = -1;
  private static final int TCA_KIND = 1;
  private static final int TCA_OPTIONS = 2;

  private static final int CREATE = Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_EXCL;

  /** The kernel reports a veth's carrier up to a second late if both ends have the same index. */
  private static final AtomicInteger INDEXES = new AtomicInteger(1_000);

  private final NetlinkSocket netlink;

  /** Where the kernel would send a packet. The gateway is null for a destination on the link. */
  public record Way(String interfaceName, @Nullable IpAddress gateway) {}

  Plumbing(NetlinkSocket netlink) {
    this.netlink = netlink;
  }

  /** Adds a veth pair, down, whose other end is in another namespace. */
  public void addCable(String name, int mtu, Namespace far, String farName) throws SystemError {
    Requests out =
        newLink(netlink.requests().begin(Rtnetlink.RTM_NEWLINK, CREATE), name)
            .attribute(Rtnetlink.IFLA_MTU, mtu);
    out.nested(
        IFLA_LINKINFO,
        () ->
            out.attribute(IFLA_INFO_KIND, "veth")
                .nested(
                    IFLA_INFO_DATA,
                    () ->
                        out.nested(
                            VETH_INFO_PEER,
                            () ->
                                newLink(out, farName)
                                    .attribute(Rtnetlink.IFLA_MTU, mtu)
                                    .attribute(IFLA_NET_NS_FD, far.fd()))));
    netlink.call();
  }

  public void addBridge(String name) throws SystemError {
    Requests out = newLink(netlink.requests().begin(Rtnetlink.RTM_NEWLINK, CREATE), name);
    out.nested(
        IFLA_LINKINFO,
        () ->
            out.attribute(IFLA_INFO_KIND, "bridge")
                .nested(IFLA_INFO_DATA, () -> out.attribute(IFLA_BR_MCAST_SNOOPING, new byte[1])));
    netlink.call();
  }

  public void joinBridge(String name, String bridge) throws SystemError {
    int master = index(bridge);
    change(name, 0, 0).attribute(IFLA_MASTER, master);
    netlink.call();
  }

  public void setUp(String name, boolean up) throws SystemError {
    change(name, up ? Rtnetlink.IFF_UP : 0, Rtnetlink.IFF_UP);
    netlink.call();
  }

  /** Makes a link drop all that it sends, by giving it a queue with no room, or ends that. */
  public void setMute(String name, boolean mute) throws SystemError {
    int index = index(name);
    // A struct tcmsg. The queue is replaced and not deleted, so that either call can be repeated.
    netlink
        .requests()
        .begin(RTM_NEWQDISC, Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_REPLACE)
        .s32(0)
        .s32(index)
        .s32(0)
        .s32(TC_H_ROOT)
        .s32(0)
        .attribute(TCA_KIND, "pfifo")
        .attribute(TCA_OPTIONS, mute ? 0 : 1_000);
    netlink.call();
  }

  public void addAddress(String name, LinkAddress address) throws SystemError {
    int index = index(name);
    Family family = address.address().family();
    Requests out =
        netlink
            .requests()
            .begin(Rtnetlink.RTM_NEWADDR, Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_REPLACE);
    out.u8(Rtnetlink.code(family))
        .u8(address.subnet().length())
        .u8(family == Family.IPV6 ? IFA_F_NODAD : 0)
        .u8(0)
        .s32(index)
        .attribute(Rtnetlink.IFA_LOCAL, address.address().toArray());
    netlink.call();
  }

  public boolean hasAddress(IpAddress address) throws SystemError {
    return netlink
        .dump(
            Rtnetlink.RTM_GETADDR,
            Rtnetlink.IFADDRMSG,
            message -> message.addressAttribute(Rtnetlink.IFADDRMSG, Rtnetlink.IFA_ADDRESS))
        .contains(address);
  }

  /** Asks the kernel how it would route to an address. Empty if it would not. */
  public Optional<Way> lookUp(IpAddress destination) throws SystemError {
    Requests out = netlink.requests().begin(Rtnetlink.RTM_GETROUTE, 0);
    out.u8(Rtnetlink.code(destination.family()))
        .u8(destination.family().bits())
        .zeros(Rtnetlink.RTMSG - 2)
        .attribute(Rtnetlink.RTA_DST, destination.toArray());
    Message route;
    try {
      route = netlink.call().getFirst();
    } catch (SystemError unreachable) {
      return Optional.empty();
    }
    byte[] via = route.attribute(Rtnetlink.RTMSG, Rtnetlink.RTA_VIA);
    IpAddress gateway =
        via.length > 0
            ? IpAddress.of(Arrays.copyOfRange(via, 2, via.length))
            : route.addressAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_GATEWAY);
    netlink
        .requests()
        .begin(Rtnetlink.RTM_GETLINK, 0)
        .s32(0)
        .s32(route.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_OIF, 1))
        .zeros(8);
    return Optional.of(
        new Way(
            netlink.call().getFirst().textAttribute(Rtnetlink.IFINFOMSG, Rtnetlink.IFLA_IFNAME),
            gateway));
  }

  /**
   * The indexes of the links of the route that the kernel would use. Unlike {@link #lookUp}, this
   * takes no lock that a change to the routes holds. For IPv6, the kernel may answer with another
   * route that has the same nexthop object and was looked up since the last change.
   */
  public List<Integer> linksToward(IpAddress destination) {
    netlink
        .requests()
        .begin(Rtnetlink.RTM_GETROUTE, 0)
        .u8(Rtnetlink.code(destination.family()))
        .u8(destination.family().bits())
        .zeros(Rtnetlink.RTMSG - 6)
        .s32(RTM_F_FIB_MATCH)
        .attribute(Rtnetlink.RTA_DST, destination.toArray());
    Message route;
    try {
      route = netlink.call().getFirst();
    } catch (SystemError unreachable) {
      return List.of();
    }
    ByteBuffer paths =
        ByteBuffer.wrap(route.attribute(Rtnetlink.RTMSG, Rtnetlink.RTA_MULTIPATH))
            .order(ByteOrder.nativeOrder());
    List<Integer> links = new ArrayList<>();
    // Each is a struct rtnexthop, which starts with its length.
    for (int at = 0; at < paths.limit(); at += paths.getShort(at)) {
      links.add(paths.getInt(at + 4));
    }
    return links.isEmpty()
        ? List.of(route.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_OIF, 0))
        : links;
  }

  void close() {
    netlink.close();
  }

  public int index(String name) throws SystemError {
    netlink
        .requests()
        .begin(Rtnetlink.RTM_GETLINK, 0)
        .zeros(Rtnetlink.IFINFOMSG)
        .attribute(Rtnetlink.IFLA_IFNAME, name);
    return netlink.call().getFirst().s32(4);
  }

  private Requests change(String name, int flags, int mask) {
    return netlink
        .requests()
        .begin(Rtnetlink.RTM_NEWLINK, 0)
        .zeros(8)
        .s32(flags)
        .s32(mask)
        .attribute(Rtnetlink.IFLA_IFNAME, name);
  }

  private static Requests newLink(Requests out, String name) {
    return out.s32(0)
        .s32(INDEXES.incrementAndGet())
        .zeros(8)
        .attribute(Rtnetlink.IFLA_IFNAME, name);
  }
}
