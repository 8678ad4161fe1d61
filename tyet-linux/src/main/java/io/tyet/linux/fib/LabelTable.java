package io.tyet.linux.fib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.IpAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the kernel's table of labels equal to the engine's. That table has no nexthop objects and
 * no standbys, so a label whose next hops have failed is written again here.
 */
final class LabelTable {
  static final int RTNLGRP_MPLS_ROUTE = 27;
  static final int AF_MPLS = 28;
  private static final int RTA_NEWDST = 19;
  private static final int LABEL_BITS = 20;
  private static final int RTNEXTHOP = 8;
  private static final int LOOPBACK = 1;

  /** The kernel gives a label's route one page of memory. */
  private static final int MOST_PATHS = 16;

  private final NetlinkSocket netlink;
  private final SystemStatus status;
  private final Map<Integer, Entry> installed = new HashMap<>();
  private Map<Integer, NextHops> wanted = Map.of();
  private Set<NextHop> live = Set.of();
  private boolean due;
  private @Nullable String refusal;

  /** With no gateway, the label is popped and the packet looked at again. */
  private record Hop(int link, @Nullable IpAddress gateway, List<Integer> labels) {}

  private record Entry(int protocol, List<Hop> hops) {}

  LabelTable(NetlinkSocket netlink, SystemStatus status) {
    this.netlink = netlink;
    this.status = status;
  }

  void follow(Map<Integer, NextHops> labels, Set<NextHop> nowLive) {
    due |= !labels.equals(wanted) || (!labels.isEmpty() && !nowLive.equals(live));
    wanted = labels;
    live = nowLive;
  }

  boolean usesLink(int link) {
    return installed.values().stream()
        .anyMatch(each -> each.hops.stream().anyMatch(hop -> hop.link == link));
  }

  int size() {
    return installed.size();
  }

  /** Why the last {@link #write} left something out, or null. */
  @Nullable String refusal() {
    return refusal;
  }

  /** Takes a fresh look at the labels that have one of our protocol numbers. */
  void audit(Set<Integer> protocols) throws SystemError {
    // A kernel without MPLS answers with the routes of every other family.
    List<Message> dump =
        SegmentSupport.hasMpls()
            ? netlink.dump(
                Rtnetlink.RTM_GETROUTE,
                out -> out.u8(AF_MPLS).zeros(Rtnetlink.RTMSG - 1),
                each -> each.u8(0) == AF_MPLS && protocols.contains(each.u8(5)) ? each : null)
            : List.of();
    installed.clear();
    for (Message message : dump) {
      List<Message> several = message.records(Rtnetlink.RTMSG, Rtnetlink.RTA_MULTIPATH);
      Entry entry =
          new Entry(
              message.u8(5),
              several.isEmpty()
                  ? List.of(
                      hop(
                          message,
                          Rtnetlink.RTMSG,
                          message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_OIF, 0)))
                  : several.stream().map(each -> hop(each, RTNEXTHOP, each.s32(4))).toList());
      Encapsulation.labels(message.attribute(Rtnetlink.RTMSG, Rtnetlink.RTA_DST))
          .forEach(label -> installed.put(label, entry));
    }
    due = true;
  }

  void retry() {
    due |= refusal != null;
  }

  /**
   * Writes what differs. Until the engine is in step, the labels of an earlier run are left alone.
   */
  void write(int protocol, boolean inStep) throws SystemError {
    if (!due) {
      return;
    }
    due = false;
    refusal = null;
    for (Map.Entry<Integer, NextHops> each : wanted.entrySet()) {
      Entry entry = new Entry(protocol, hops(each.getValue()));
      if (!entry.equals(installed.get(each.getKey()))) {
        put(each.getKey(), entry);
      }
    }
    for (int label : inStep ? List.copyOf(installed.keySet()) : List.<Integer>of()) {
      if (!wanted.containsKey(label)) {
        begin(Rtnetlink.RTM_DELROUTE, 0, label, requireNonNull(installed.remove(label)).protocol);
        var _ = netlink.sendAll();
        status.add("label-writes", 1);
      }
    }
    status.set("labels", installed.size());
  }

  /** A label that is not known to be ours is never replaced, since it may be another daemon's. */
  private void put(int label, Entry entry) throws SystemError {
    Requests out =
        begin(
            Rtnetlink.RTM_NEWROUTE,
            Rtnetlink.NLM_F_CREATE
                | (installed.containsKey(label) ? Rtnetlink.NLM_F_REPLACE : Rtnetlink.NLM_F_EXCL),
            label,
            entry.protocol);
    if (entry.hops.size() == 1) {
      write(out.attribute(Rtnetlink.RTA_OIF, entry.hops.getFirst().link), entry.hops.getFirst());
    } else {
      out.nested(
          Rtnetlink.RTA_MULTIPATH,
          () -> entry.hops.forEach(hop -> out.nested(0, () -> write(out.s32(hop.link), hop))));
    }
    SystemError error = netlink.sendAll().get(0);
    status.add("label-writes", 1);
    if (error == null) {
      installed.put(label, entry);
    } else {
      refusal =
          "the label "
              + label
              + " ("
              + (error.errno() == SystemError.EEXIST
                  ? "another program has it"
                  : error.getMessage())
              + ")";
    }
  }

  private List<Hop> hops(NextHops hops) {
    return hops.localSid() != null
        ? List.of(new Hop(LOOPBACK, null, List.of()))
        : hops.inUse(live::contains).stream()
            .limit(MOST_PATHS)
            .map(hop -> new Hop(hop.link(), hop.gateway(), hops.segments(hop).labels()))
            .toList();
  }

  private Requests begin(int type, int flags, int label, int protocol) {
    return netlink
        .requests()
        .begin(type, flags)
        .u8(AF_MPLS)
        .u8(LABEL_BITS)
        .zeros(2)
        .u8((int) RouterConfig.MAIN_TABLE)
        .u8(protocol)
        .u8(0)
        .u8(Rtnetlink.RTN_UNICAST)
        .s32(0)
        .attribute(Rtnetlink.RTA_DST, Encapsulation.stack(List.of(label)));
  }

  private static void write(Requests out, Hop hop) {
    if (hop.gateway != null) {
      RouteRequests.via(out, hop.gateway);
    }
    if (!hop.labels.isEmpty()) {
      out.attribute(RTA_NEWDST, Encapsulation.stack(hop.labels));
    }
  }

  private static Hop hop(Message message, int structureSize, int link) {
    return new Hop(
        link,
        KernelRoute.gateway(message, structureSize),
        Encapsulation.labels(message.attribute(structureSize, RTA_NEWDST)));
  }
}
