package io.tyet.app.forwarding;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteKey;
import io.tyet.sim.Network;
import io.tyet.sim.Packet;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A drawn network on the virtual clock. */
final class SimulatedRouters implements Routers {
  final Network network;
  private final Map<Site.Wire, Segment> segments = new HashMap<>();

  SimulatedRouters(DrawnNetwork drawn, long seed) {
    network = new Network(seed);
    drawn.wires.forEach(wire -> segments.put(wire, network.addSegment()));
    for (Site site : drawn.sites) {
      Router router = network.addRouter(site.name, site.config);
      router.setAddresses("lo", site.loopbacks);
      site.ends.forEach(end ->
          router.connect(end.name, segments.get(end.wire), addresses(end)).setMtu(end.wire.mtu));
      Map<Boolean, List<ForeignRoute>> statics =
          site.statics.stream()
              .map(prefix -> new ForeignRoute(RouterConfig.MAIN_TABLE, prefix, 4, false))
              .collect(Collectors.partitioningBy(route -> site.floating.contains(route.prefix())));
      router.setForeignRoutes(statics.get(false), statics.get(true));
      reload(site);
    }
    for (Site.Wire wire : drawn.wires) {
      wire.deaf.forEach(from ->
          wire.deaf.forEach(to ->
              segments
                  .get(wire)
                  .block(router(from.site).port(from.name), router(to.site).port(to.name))));
    }
  }

  Router router(Site site) {
    return network.router(site.name);
  }

  void reload(Site site) {
    router(site).configure(site.config);
    router(site).maintain(_ -> new Maintenance(false, false, false, site.drains));
  }

  void setUp(Site.Wire wire, boolean up) {
    wire.up = up;
    segments.get(wire).setCarrier(up);
  }

  private static List<LinkAddress> addresses(Site.End end) {
    return Stream.concat(
            end.addresses.stream(),
            end.hasIpv6
                ? Stream.of(LinkAddress.parse("fe80::" + end.site.number + "/64"))
                : Stream.of())
        .toList();
  }

  @Override
  public List<Hop> route(Site site, RouteKey key) {
    NextHops hops = router(site).forwardingTable().get(key);
    return hops == null
        ? null
        : hops.list().stream().map(hop -> new Hop(hop.interfaceName(), hop.gateway())).toList();
  }

  @Override
  public boolean answers(Site.End end, IpAddress address) {
    // Linux answers ARP for any of its addresses, on any interface.
    return (address.family() == Family.IPV4 ? end.site.addresses() : addresses(end).stream())
        .anyMatch(each -> each.address().equals(address));
  }

  @Override
  public List<Problem> problems(Site site, int iid) {
    RouterState state = router(site).state();
    return state.instances().contains(iid) ? state.instance(iid).problems() : List.of();
  }

  /**
   * Where a packet for a loopback would arrive as plain IP, and does not with the labels that the
   * routers put on it.
   */
  List<String> lossesToSegments(List<Site> sites) {
    List<String> losses = new ArrayList<>();
    for (Site from :
        sites.stream().anyMatch(site -> site.config.segmentRouting().isOn())
            ? sites
            : List.<Site>of()) {
      sites.stream()
          .flatMap(site -> site.loopbacks.stream())
          .map(each -> Packet.to(each.address()))
          .filter(packet -> arrives(from, packet, false, 20) && !arrives(from, packet, true, 20))
          // Each level sees other indexes of a prefix that was given two, so no rule could make
          // them agree.
          .filter(packet ->
              sites.stream()
                  .flatMap(site -> problems(site, 0).stream())
                  .noneMatch(each ->
                      each.kind() == Problem.Kind.SID_CONFLICT
                          && each.message()
                              .startsWith(IpPrefix.host(packet.destination()) + " has the index")))
          .forEach(packet ->
              losses.add("with labels, " + from + " does not reach " + packet.destination()));
    }
    return losses;
  }

  private boolean arrives(Site at, Packet packet, boolean labelled, int hops) {
    return hops > 0
        && at.running
        && packet.forwardedBy(router(at)).stream()
            .allMatch(each ->
                each.hop() == null
                    ? each.delivered()
                    : at.end(each.hop().interfaceName()).wire.ends.stream()
                        .filter(far -> far.site != at && answers(far, each.hop().gateway()))
                        .limit(1)
                        .anyMatch(far ->
                            arrives(
                                far.site, labelled ? each.packet() : packet, labelled, hops - 1)));
  }
}
