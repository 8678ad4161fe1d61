package io.tyet.sim;

import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Follows packets by the routers' tables, with labels and SRv6 as RFC 3031, 8986 and 9800 have
 * them. It shares no code with the product.
 */
final class SegmentWalk {
  /** One way that a packet goes: the routers, and the links between them. */
  record Trip(boolean arrived, List<Scenario.Box> routers, List<Segment> links) {}

  private final List<Scenario.Box> boxes;
  private final Predicate<Port> works;
  private final List<Trip> trips = new ArrayList<>();
  private final List<Scenario.Box> routers = new ArrayList<>();
  private final List<Segment> links = new ArrayList<>();

  /**
   * Ports that do not work are known to their own routers alone, which have had no time to
   * calculate.
   */
  SegmentWalk(List<Scenario.Box> boxes, Predicate<Port> works) {
    this.boxes = boxes;
    this.works = works;
  }

  /**
   * A packet is a stack, with its top first: labels, lists of SIDs, and at the bottom the
   * destination.
   */
  List<Trip> from(Scenario.Box source, Object... packet) {
    trips.clear();
    enter(source, List.of(packet));
    return List.copyOf(trips);
  }

  private void enter(Scenario.Box box, List<Object> packet) {
    routers.add(box);
    handle(box, packet, 10);
    routers.removeLast();
  }

  private void handle(Scenario.Box box, List<Object> packet, int patience) {
    List<Object> rest = packet.subList(1, packet.size());
    if (patience == 0 || routers.size() > 40) {
      end(false);
    } else if (packet.getFirst() instanceof Integer label) {
      NextHops entry = box.router.labelTable().get(label);
      if (label == 0 || label == 2 || (entry != null && entry.localSid() != null)) {
        handle(box, rest, patience - 1);
      } else {
        send(box, entry, rest, patience);
      }
    } else if (packet.getFirst() instanceof IpAddress address
        && box.router.addresses("lo").stream().anyMatch(each -> each.address().equals(address))) {
      end(true);
    } else {
      IpAddress address =
          packet.getFirst() instanceof List<?> sids
              ? (IpAddress) sids.getFirst()
              : (IpAddress) packet.getFirst();
      Map.Entry<RouteKey, NextHops> route =
          box.router.forwardingTable().entrySet().stream()
              .filter(each -> each.getKey().prefix().contains(address))
              .max(Comparator.comparingInt(each -> each.getKey().prefix().length()))
              .orElse(null);
      if (route != null
          && route.getValue().localSid() != null
          && packet.getFirst() instanceof List<?> sids) {
        execute(box, route.getValue().localSid(), new ArrayList<>(sids), rest, patience);
      } else {
        send(box, route == null ? null : route.getValue(), packet, patience);
      }
    }
  }

  /** Compressed SIDs are taken to follow a block of 32 bits. */
  private void execute(
      Scenario.Box box, LocalSid sid, List<Object> sids, List<Object> inner, int patience) {
    String active = HexFormat.of().formatHex(((IpAddress) sids.removeFirst()).toArray());
    if (sid.behavior() == LocalSid.Behavior.END_NEXT_CSID && !active.substring(12).matches("0+")) {
      sids.addFirst(
          IpAddress.of(
              HexFormat.of().parseHex(active.substring(0, 8) + active.substring(12) + "0000")));
    }
    boolean ipv4 = inner.getFirst() instanceof IpAddress address && address.family() == Family.IPV4;
    if (sid.behavior().name().startsWith("END_DT")) {
      if (sids.isEmpty() && ipv4 == (sid.behavior() == LocalSid.Behavior.END_DT4)) {
        handle(box, inner, patience - 1);
      } else {
        end(false);
      }
    } else if (sids.isEmpty()) {
      end(false);
    } else if (sid.via() != null) {
      cross(box, sid.via(), on(List.of(sids), inner));
    } else {
      handle(box, on(List.of(sids), inner), patience - 1);
    }
  }

  private void send(Scenario.Box box, NextHops hops, List<Object> packet, int patience) {
    if (hops == null || hops.list().isEmpty()) {
      end(false);
      return;
    }
    List<NextHop> alive = hops.list().stream().filter(hop -> isAlive(box, hop)).toList();
    for (NextHop hop :
        alive.isEmpty() && hops.standby() != null
            ? List.of(hops.standby())
            : alive.isEmpty() ? hops.list() : alive) {
      SegmentList list = hops.segments(hop);
      if (list.sids().isEmpty()) {
        cross(box, hop, on(list.labels(), packet));
      } else {
        handle(box, on(List.of(list.sids()), packet), patience - 1);
      }
    }
  }

  void cross(Scenario.Box box, NextHop hop, List<Object> packet) {
    if (!isAlive(box, hop)) {
      end(false);
      return;
    }
    links.add(box.router.port(hop.interfaceName()).segment());
    enter(far(hop), packet);
    links.removeLast();
  }

  private boolean isAlive(Scenario.Box box, NextHop hop) {
    Port near = box.router.port(hop.interfaceName());
    return works.test(near)
        && far(hop).interfaces.keySet().stream()
            .filter(name -> !name.equals("lo"))
            .map(far(hop).router::port)
            .anyMatch(port -> port.segment() == near.segment() && works.test(port));
  }

  private Scenario.Box far(NextHop hop) {
    return boxes.get((int) hop.neighbor().value() - 1);
  }

  private static List<Object> on(List<?> top, List<Object> packet) {
    return Stream.concat(top.stream(), packet.stream()).toList();
  }

  private void end(boolean arrived) {
    trips.add(new Trip(arrived, List.copyOf(routers), List.copyOf(links)));
  }
}
