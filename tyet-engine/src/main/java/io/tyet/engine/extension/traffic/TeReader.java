package io.tyet.engine.extension.traffic;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.parts.JoinedLinks;
import io.tyet.engine.parts.LargeTlvs;
import io.tyet.engine.traffic.BorderLink;
import io.tyet.engine.traffic.TeCapabilities;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.engine.traffic.TeRouter;
import io.tyet.wire.IpAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.BigTlv;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link TeDatabase} from LSPs, which is done only when someone asks for one. */
public final class TeReader {
  private final Map<SystemId, TeRouter> routers = new TreeMap<>();
  private final List<TeLink> links = new ArrayList<>();
  private final Map<Object, BorderLink> borderLinks = new LinkedHashMap<>();
  private final Map<Object, TeCapabilities> capabilities = new LinkedHashMap<>();
  private final int topology;
  private final @Nullable BigTlv bigTlv;

  public TeReader(int topology, @Nullable BigTlv bigTlv) {
    this.topology = topology;
    this.bigTlv = bigTlv;
  }

  public void read(Database database, Predicate<SystemId> reachable) {
    Map<NodeId, List<Tlv>> nodes = new LinkedHashMap<>();
    Set<SystemId> overloaded = new HashSet<>();
    for (StoredLsp stored : database.all()) {
      Lsp lsp = stored.lsp();
      NodeId node = lsp.id().node();
      // Other fragments count only beside fragment 0 (ISO 10589 7.2.5).
      if (!lsp.isPurge() && (lsp.id().fragment() == 0 || nodes.containsKey(node))) {
        nodes.computeIfAbsent(node, _ -> new ArrayList<>()).addAll(lsp.tlvs());
      }
      if (lsp.id().equals(node.system().node().fragment(0)) && isOverloaded(lsp)) {
        overloaded.add(node.system());
      }
    }
    boolean contained =
        bigTlv != null
            && (!bigTlv.waitForAll()
                || nodes.entrySet().stream()
                    .allMatch(node ->
                        node.getKey().isPseudonode()
                            || !reachable.test(node.getKey().system())
                            || supports(requireNonNull(bigTlv), node.getValue())));
    nodes.forEach((node, tlvs) -> {
      for (JoinedLinks.Link link :
          new JoinedLinks(tlvs, node.isPseudonode() ? 0 : topology, contained ? bigTlv : null)
              .links()) {
        links.add(
            new TeLink(
                database.level(),
                node,
                link.neighbor(),
                link.metric(),
                link.attributes(),
                srlgs(tlvs, link)));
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

  /** One router's usable inter-AS links, by key, each joined from its parts. */
  static Map<Object, BorderLink> borderLinks(List<InterAsLink> parts) {
    Map<Object, BorderLink> joined = new LinkedHashMap<>();
    for (InterAsLink part : parts) {
      IpAddress from = part.subject();
      LinkAttributes attributes = LinkAttributes.of(part.subTlvs());
      if (from != null) {
        joined.merge(
            List.of(from, Set.copyOf(attributes.key())),
            new BorderLink(from, part.metric(), part.domainWide(), attributes),
            (first, next) ->
                new BorderLink(
                    from,
                    first.metric(),
                    first.domainWide(),
                    LargeTlvs.join(first.attributes(), next.attributes())));
      }
    }
    return joined;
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
    // The border router's own word replaces a copy that was leaked.
    borderLinks(Tlvs.all(tlvs, InterAsLink.class))
        .forEach((key, link) ->
            borderLinks.merge(key, link, (known, _) -> ids.contains(link.from()) ? link : known));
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

  private static boolean supports(BigTlv bigTlv, List<Tlv> tlvs) {
    return Tlvs.all(tlvs, RouterCapability.class).stream()
        .filter(tlv -> tlv.subject() != null && !tlv.down())
        .flatMap(tlv -> Tlvs.subTlvs(tlv.subTlvs()).stream())
        .anyMatch(tlv -> tlv.type() == bigTlv.capabilityType());
  }

  /** TLV 139 counts only where there is no 138 (RFC 6119 4.4). */
  private static List<Long> srlgs(List<Tlv> tlvs, JoinedLinks.Link link) {
    List<SharedRisks> about =
        Tlvs.all(tlvs, SharedRisks.class).stream()
            .filter(each ->
                each.neighbor().equals(link.neighbor()) && each.describes(link.attributes()))
            .toList();
    boolean ipv4 = about.stream().anyMatch(each -> each.type() == SharedRisks.TYPE);
    return about.stream()
        .filter(each -> !ipv4 || each.type() == SharedRisks.TYPE)
        .flatMap(each -> each.groups().stream())
        .distinct()
        .toList();
  }

  private static <T> List<T> union(List<T> a, List<T> b) {
    return Stream.concat(a.stream(), b.stream()).distinct().toList();
  }
}
