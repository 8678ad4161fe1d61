package io.tyet.linux.netlink;

import io.tyet.wire.Family;
import org.jspecify.annotations.Nullable;

/** Constants of linux/netlink.h, rtnetlink.h, if_link.h, if_addr.h and nexthop.h. */
public final class Rtnetlink {
  public static final int AF_INET = 2;
  public static final int AF_INET6 = 10;

  public static final int NLM_F_REQUEST = 1;
  public static final int NLM_F_ACK = 4;
  public static final int NLM_F_ECHO = 8;
  public static final int NLM_F_REPLACE = 0x100;
  public static final int NLM_F_EXCL = 0x200;
  public static final int NLM_F_DUMP = 0x300;
  public static final int NLM_F_CREATE = 0x400;

  public static final int RTM_NEWLINK = 16;
  public static final int RTM_DELLINK = 17;
  public static final int RTM_GETLINK = 18;
  public static final int RTM_NEWADDR = 20;
  public static final int RTM_DELADDR = 21;
  public static final int RTM_GETADDR = 22;
  public static final int RTM_NEWROUTE = 24;
  public static final int RTM_DELROUTE = 25;
  public static final int RTM_GETROUTE = 26;
  public static final int RTM_NEWNEXTHOP = 104;
  public static final int RTM_DELNEXTHOP = 105;
  public static final int RTM_GETNEXTHOP = 106;

  public static final int RTNLGRP_LINK = 1;
  public static final int RTNLGRP_IPV4_IFADDR = 5;
  public static final int RTNLGRP_IPV4_ROUTE = 7;
  public static final int RTNLGRP_IPV6_IFADDR = 9;
  public static final int RTNLGRP_IPV6_ROUTE = 11;
  public static final int RTNLGRP_NEXTHOP = 32;

  /** The sizes of struct nlmsghdr and of the structures that follow it. */
  public static final int NLMSGHDR = 16;

  public static final int IFINFOMSG = 16;
  public static final int IFADDRMSG = 8;
  public static final int RTMSG = 12;
  public static final int NHMSG = 8;

  public static final int IFF_UP = 1;
  public static final int IFLA_ADDRESS = 1;
  public static final int IFLA_IFNAME = 3;
  public static final int IFLA_MTU = 4;
  public static final int IFA_ADDRESS = 1;
  public static final int IFA_LOCAL = 2;
  public static final int RTA_DST = 1;
  public static final int RTA_OIF = 4;
  public static final int RTA_GATEWAY = 5;
  public static final int RTA_PRIORITY = 6;
  public static final int RTA_PREFSRC = 7;
  public static final int RTA_MULTIPATH = 9;
  public static final int RTA_TABLE = 15;
  public static final int RTA_VIA = 18;
  public static final int RTA_NH_ID = 30;
  public static final int RTN_UNICAST = 1;
  public static final int RTNH_F_ONLINK = 4;
  public static final int RTPROT_ZEBRA = 11;
  public static final int RTPROT_ISIS = 187;

  private Rtnetlink() {}

  public static int code(Family family) {
    return family == Family.IPV4 ? AF_INET : AF_INET6;
  }

  public static @Nullable Family family(int code) {
    return code == AF_INET ? Family.IPV4 : code == AF_INET6 ? Family.IPV6 : null;
  }
}
