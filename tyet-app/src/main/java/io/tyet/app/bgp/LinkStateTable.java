package io.tyet.app.bgp;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.engine.model.NodeLsps;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.bgp.LinkStateRoutes;
import io.tyet.wire.bgp.Origin;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is to be exported. It holds LSPs, which the router has anyway, and a node's routes are made
 * only when they are sent.
 */
final class LinkStateTable {
  private Map<Origin, Version> nodes = Map.of();

  /**
   * All that a node's routes are made from. A node keeps its version for as long as that stays the
   * same.
   */
  static final class Version {
    private final NodeLsps lsps;
    private final List<IpAddress> ids;
    private final List<NodeId> neighbors;
    private final Map<NodeId, List<IpAddress>> remoteIds;

    private Version(
        NodeLsps lsps,
        List<IpAddress> ids,
        List<NodeId> neighbors,
        Map<NodeId, List<IpAddress>> remoteIds) {
      this.lsps = lsps;
      this.ids = ids;
      this.neighbors = neighbors;
      this.remoteIds = remoteIds;
    }

    private static Version of(NodeLsps lsps) {
      List<Tlv> tlvs = lsps.tlvs();
      return new Version(
          lsps,
          LinkStateRoutes.routerIds(tlvs),
          Stream.concat(
                  Tlvs.entries(tlvs, ExtendedIsReach.class, ExtendedIsReach::entries).stream()
                      .map(ExtendedIsReach.Entry::neighbor),
                  Tlvs.entries(tlvs, IsReach.class, IsReach::entries).stream()
                      .map(IsReach.Entry::neighbor))
              .distinct()
              .toList(),
          Map.of());
    }

    LinkStateRoutes routes(Origin origin) {
      return LinkStateRoutes.of(origin, lsps.fragments().getFirst(), lsps.tlvs(), remoteIds);
    }
  }

  /** One level's reachable nodes. The scope is the IID and the ITID, as one number. */
  record Database(long scope, Level level, List<NodeLsps> nodes) {}

  /** What is copied on the router's thread. */
  static List<Database> snapshot(RouterState whole) {
    return whole.databases().values().stream()
        .flatMap(state ->
            Stream.of(Level.values())
                .map(level ->
                    new Database(
                        (long) state.iid() << 16 | state.itid(),
                        level,
                        state.reachableNodes(level))))
        .toList();
  }

  Map<Origin, Version> nodes() {
    return nodes;
  }

  /** Gives the nodes that are new, have changed or have gone. */
  List<Origin> update(BgpLsConfig config, List<Database> databases) {
    Map<Origin, Version> next = new LinkedHashMap<>();
    for (Database database : databases) {
      for (NodeLsps lsps : database.nodes) {
        Origin origin =
            new Origin(
                config.as(),
                (database.scope << 32) + config.identifier(),
                database.level,
                lsps.id());
        Version known = nodes.get(origin);
        next.put(
            origin, known != null && known.lsps.saysTheSameAs(lsps) ? known : Version.of(lsps));
      }
    }
    // A link names the router IDs of both its ends (RFC 9552 5.3.2.1).
    next.replaceAll((origin, version) -> {
      Map<NodeId, List<IpAddress>> remoteIds = new HashMap<>();
      for (NodeId neighbor : version.neighbors) {
        Version far =
            next.get(new Origin(origin.as(), origin.identifier(), origin.level(), neighbor));
        if (far != null && !far.ids.isEmpty()) {
          remoteIds.put(neighbor, far.ids);
        }
      }
      return remoteIds.equals(version.remoteIds)
          ? version
          : new Version(version.lsps, version.ids, version.neighbors, Map.copyOf(remoteIds));
    });
    Map<Origin, Version> before = nodes;
    nodes = next;
    return Stream.concat(
            before.keySet().stream().filter(origin -> !next.containsKey(origin)),
            next.entrySet().stream()
                .filter(each -> !each.getValue().equals(before.get(each.getKey())))
                .map(Map.Entry::getKey))
        .toList();
  }
}
