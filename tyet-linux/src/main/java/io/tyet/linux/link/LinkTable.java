package io.tyet.linux.link;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.Vrf;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MacAddress;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The kernel's links and addresses, as its messages tell of them. */
final class LinkTable {
  private static final int ARPHRD_ETHER = 1;
  private static final int ARPHRD_TUNNEL = 768;
  private static final int ARPHRD_TUNNEL6 = 769;
  private static final int ARPHRD_SIT = 776;
  private static final int ARPHRD_IPGRE = 778;
  private static final int ARPHRD_IP6GRE = 823;
  private static final int ARPHRD_NONE = 0xFFFE;
  private static final int IFLA_BROADCAST = 2;
  private static final int IFLA_MASTER = 10;
  private static final int IFLA_LINKINFO = 18;
  private static final int IFLA_INFO_KIND = 1;
  private static final int IFLA_INFO_DATA = 2;
  private static final int IFLA_VRF_TABLE = 1;
  private static final int IFLA_INFO_SLAVE_KIND = 4;
  private static final int IFF_LOOPBACK = 8;

  /** IFF_UP, IFF_RUNNING and IFF_LOWER_UP. */
  private static final int WORKING = 0x10041;

  private static final int IFA_F_OPTIMISTIC = 0x04;
  private static final int IFA_F_DADFAILED = 0x08;
  private static final int IFA_F_TENTATIVE = 0x40;
  private static final int RT_SCOPE_HOST = 254;

  private final Map<Integer, Link> links = new TreeMap<>();
  private final Map<Integer, Set<LinkAddress>> addresses = new HashMap<>();

  private final Map<Integer, Medium> media = new HashMap<>();
  private final Map<Integer, Integer> masters = new HashMap<>();
  private final Map<Integer, Long> vrfTables = new TreeMap<>();

  Medium medium(int index) {
    return media.getOrDefault(index, Medium.USUAL);
  }

  List<Vrf> vrfs() {
    return vrfTables.entrySet().stream()
        .map(each ->
            new Vrf(
                requireNonNull(links.get(each.getKey())).name(),
                each.getKey(),
                each.getValue(),
                masters.keySet().stream()
                    .filter(member -> each.getKey().equals(masters.get(member)))
                    .collect(Collectors.toSet())))
        .toList();
  }

  Set<Integer> indexes() {
    return links.keySet();
  }

  boolean isUp(int index) {
    Link link = links.get(index);
    return link != null && link.up();
  }

  @Nullable Link get(int index) {
    Link link = links.get(index);
    return link == null
        ? null
        : new Link(
            index,
            link.name(),
            link.mac(),
            link.mtu(),
            link.up(),
            link.loopback(),
            List.copyOf(addresses.getOrDefault(index, Set.of())));
  }

  /** The link that a link or address message is about. */
  static int index(Message message) {
    return message.s32(4);
  }

  void apply(Message message) {
    switch (message.type()) {
      case Rtnetlink.RTM_NEWLINK, Rtnetlink.RTM_DELLINK -> applyLink(message);
      case Rtnetlink.RTM_NEWADDR, Rtnetlink.RTM_DELADDR -> applyAddress(message);
      default -> {}
    }
  }

  private void applyLink(Message message) {
    int index = index(message);
    // A bridge tells of its ports in its own family, and "deletes" one that merely leaves it.
    if (message.u8(0) != 0) {
      return;
    }
    if (message.type() == Rtnetlink.RTM_DELLINK) {
      links.remove(index);
      addresses.remove(index);
      media.remove(index);
      masters.remove(index);
      vrfTables.remove(index);
      return;
    }
    int mtu = message.intAttribute(Rtnetlink.IFINFOMSG, Rtnetlink.IFLA_MTU, -1);
    // Wireless events look like link messages, and have no MTU or address.
    if (mtu < 0) {
      return;
    }
    byte[] address = message.attribute(Rtnetlink.IFINFOMSG, Rtnetlink.IFLA_ADDRESS);
    MacAddress mac =
        message.u16(2) == ARPHRD_ETHER && address.length == 6
            ? new MacAddress(new BigInteger(1, address).longValue())
            : null;
    media.put(index, medium(message));
    masters.put(index, message.intAttribute(Rtnetlink.IFINFOMSG, IFLA_MASTER, 0));
    List<Message> info = message.records(Rtnetlink.IFINFOMSG, IFLA_LINKINFO);
    if (info.stream().anyMatch(each -> each.textAttribute(0, IFLA_INFO_KIND).equals("vrf"))) {
      info.stream()
          .flatMap(each -> each.records(0, IFLA_INFO_DATA).stream())
          .mapToInt(each -> each.intAttribute(0, IFLA_VRF_TABLE, 0))
          .filter(table -> table != 0)
          .forEach(table -> vrfTables.put(index, Integer.toUnsignedLong(table)));
    }
    int flags = message.s32(8);
    links.put(
        index,
        new Link(
            index,
            message.textAttribute(Rtnetlink.IFINFOMSG, Rtnetlink.IFLA_IFNAME),
            mac,
            mtu,
            (flags & WORKING) == WORKING,
            (flags & IFF_LOOPBACK) != 0,
            List.of()));
  }

  private static Medium medium(Message message) {
    // A VRF is a master too, and leaves its members their frames.
    if (message.intAttribute(Rtnetlink.IFINFOMSG, IFLA_MASTER, 0) != 0
        && message.records(Rtnetlink.IFINFOMSG, IFLA_LINKINFO).stream()
            .noneMatch(each -> each.textAttribute(0, IFLA_INFO_SLAVE_KIND).equals("vrf"))) {
      return Medium.PORT;
    }
    return switch (message.u16(2)) {
      case ARPHRD_IPGRE, ARPHRD_IP6GRE -> {
        IpAddress remote = message.addressAttribute(Rtnetlink.IFINFOMSG, IFLA_BROADCAST);
        yield remote == null || remote.isUnspecified() || remote.isMulticast()
            ? Medium.MULTIPOINT_TUNNEL
            : Medium.TUNNEL;
      }
      case ARPHRD_NONE, ARPHRD_TUNNEL, ARPHRD_TUNNEL6, ARPHRD_SIT -> Medium.IP_ONLY;
      default -> Medium.USUAL;
    };
  }

  private void applyAddress(Message message) {
    // With a peer, IFA_ADDRESS is the peer's and IFA_LOCAL is ours.
    IpAddress far = message.addressAttribute(Rtnetlink.IFADDRMSG, Rtnetlink.IFA_ADDRESS);
    IpAddress near = message.addressAttribute(Rtnetlink.IFADDRMSG, Rtnetlink.IFA_LOCAL);
    if (far == null
        || Rtnetlink.family(message.u8(0)) != far.family()
        || message.u8(1) > far.family().bits()) {
      return;
    }
    LinkAddress address =
        new LinkAddress(near != null ? near : far, IpPrefix.of(far, message.u8(1)));
    int flags = message.u8(2);
    boolean unconfirmed =
        (flags & IFA_F_DADFAILED) != 0
            || (flags & (IFA_F_TENTATIVE | IFA_F_OPTIMISTIC)) == IFA_F_TENTATIVE;
    if (message.type() == Rtnetlink.RTM_NEWADDR && !unconfirmed && message.u8(3) < RT_SCOPE_HOST) {
      addresses.computeIfAbsent(index(message), _ -> new LinkedHashSet<>()).add(address);
    } else {
      addresses.getOrDefault(index(message), new HashSet<>()).remove(address);
    }
  }
}
