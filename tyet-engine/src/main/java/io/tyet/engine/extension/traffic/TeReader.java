package io.tyet.engine.extension.traffic;

import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.traffic.BorderLink;
import io.tyet.engine.traffic.PathPlanner;
import io.tyet.engine.traffic.TeCapabilities;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.engine.traffic.TeRouter;
import io.tyet.wire.IpAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds a {@link TeDatabase} from LSPs, which is done only when someone asks for one. */
public final class TeReader {
  private final Map<SystemId, TeRouter> routers = new TreeMap<>();
  private final List<TeLink> links = new ArrayList<>();
  private final Map<Object, BorderLink> borderLinks = new LinkedHashMap<>();
  private final Map<Object, TeCapabilities> capabilities = new LinkedHashMap<>();
  private final int topology;

  /** For each inter-AS link, the routers that have passed it up to level 2, and down to level 1. */
  private final Map<Object, Set<SystemId>> raisers = new HashMap<>();

  private final Map<Object, Set<SystemId>> lowerers = new HashMap<>();

  public TeReader(int topology) {
    this.topology = topology;
  }

  public void read(Database database, Predicate<SystemId> reachable) {
    Map<NodeId, List<Tlv>> nodes = new LinkedHashMap<>();
    Set<SystemId> overloaded = new HashSet<>();
    for (StoredLsp stored : database.all()) {
      Lsp lsp = stored.lsp();
      NodeId node = lsp.id().node();
      // Other fragments count only beside fragment 0 (ISO 10589 7.2.5).
      if (!lsp.isPurge() && (lsp.id().fragment() == 0 || nodes.containsKey(node))) {
        nodes
            .computeIfAbsent(node, _ -> new ArrayList<>())
            .addAll(database.contents(stored).tlvs());
      }
      if (lsp.id().equals(node.system().node().fragment(0)) && isOverloaded(lsp)) {
        overloaded.add(node.system());
      }
    }
    nodes.forEach((node, tlvs) -> {
      for (ExtendedIsReach reach : Tlvs.all(tlvs, ExtendedIsReach.class)) {
        for (ExtendedIsReach.Entry link :
            reach.topology() == (node.isPseudonode() ? 0 : topology)
                ? reach.entries()
                : List.<ExtendedIsReach.Entry>of()) {
          LinkAttributes attributes = LinkAttributes.of(link.subTlvs());
          links.add(
              new TeLink(
                  database.level(),
                  node,
                  link.neighbor(),
                  link.metric(),
                  attributes,
                  SharedRisks.about(tlvs, link.neighbor(), attributes).stream()
                      .flatMap(each -> each.groups().stream())
                      .distinct()
                      .toList()));
        }
      }
      if (!node.isPseudonode()) {
        addRouter(
            node.system(), tlvs, overloaded.contains(node.system()), reachable.test(node.system()));
      }
    });
  }

  public TeDatabase database() {
    return new TeDatabase(
        List.copyOf(routers.values()),
        links,
        List.copyOf(borderLinks.values()),
        List.copyOf(capabilities.values()));
  }

  /** The database, with the routers through which each inter-AS link has become known. */
  public PathPlanner planner() {
    Map<BorderLink, Set<SystemId>> relays = new HashMap<>();
    borderLinks.forEach((key, link) ->
        relays.put(link, raisers.getOrDefault(key, lowerers.getOrDefault(key, Set.of()))));
    return new PathPlanner(database(), relays);
  }

  private void addBorderLink(
      SystemId advertiser, List<IpAddress> ids, List<Tlv> tlvs, InterAsLink tlv) {
    IpAddress from = tlv.subject();
    if (from == null) {
      return;
    }
    LinkAttributes attributes = LinkAttributes.of(tlv.subTlvs());
    boolean own = ids.contains(from);
    List<SharedRisks> risks = own ? SharedRisks.about(tlvs, new NodeId(0), attributes) : List.of();
    Object key = List.of(from, Set.copyOf(attributes.key()));
    // The border router's own word replaces a copy that was leaked.
    borderLinks.merge(
        key,
        new BorderLink(
            from,
            tlv.metric(),
            tlv.domainWide(),
            new LinkAttributes(
                Stream.concat(attributes.subTlvs().stream(), risks.stream()).toList())),
        (known, link) -> own ? link : known);
    (tlv.down() ? lowerers : raisers).computeIfAbsent(key, _ -> new HashSet<>()).add(advertiser);
  }

  private boolean isOverloaded(Lsp lsp) {
    return topology == 0
        ? lsp.flags().overload()
        : MultiTopology.in(lsp.tlvs()).stream()
            .anyMatch(entry -> entry.id() == topology && entry.overloaded());
  }

  private void addRouter(SystemId system, List<Tlv> tlvs, boolean overloaded, boolean reachable) {
    List<IpAddress> ids =
        Tlvs.all(tlvs, TeRouterId.class).stream().map(TeRouterId::address).distinct().toList();
    routers.merge(
        system,
        new TeRouter(
            system,
            Tlvs.first(tlvs, Hostname.class).map(Hostname::name).orElse(null),
            ids,
            overloaded,
            reachable),
        (a, b) ->
            new TeRouter(
                system,
                a.hostname(),
                union(a.routerIds(), ids),
                a.overloaded() || overloaded,
                a.reachable() || reachable));
    // RFC 7981 3
    if (!reachable) {
      return;
    }
    Tlvs.all(tlvs, InterAsLink.class).forEach(each -> addBorderLink(system, ids, tlvs, each));
    for (RouterCapability tlv : Tlvs.all(tlvs, RouterCapability.class)) {
      IpAddress id = tlv.subject();
      if (id != null) {
        capabilities.merge(
            List.of(id, tlv.domainWide()),
            new TeCapabilities(
                id, tlv.domainWide(), tlv.teRouterIds(), Tlvs.subTlvs(tlv.subTlvs())),
            (a, b) ->
                new TeCapabilities(
                    id,
                    a.domainWide(),
                    union(a.teRouterIds(), b.teRouterIds()),
                    union(a.subTlvs(), b.subTlvs())));
      }
    }
  }

  private static <T> List<T> union(List<T> a, List<T> b) {
    return Stream.concat(a.stream(), b.stream()).distinct().toList();
  }
}
