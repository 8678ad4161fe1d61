package io.tyet.app.yang;

import io.tyet.engine.model.LspStatus;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An LSP as an entry of the model's database. */
final class YangLsp {
  /** The model's patterns allow two decimal digits for a pseudonode or fragment number. */
  private static final int HIGHEST_NUMBER = 99;

  private static final int HIGHEST_METRIC = ExtendedIsReach.MAX_METRIC;

  private static final Set<Integer> PLACED_SUB_TLVS = Set.of(3, 4, 6, 8, 9, 10, 11, 18, 33, 34);

  private final List<Tlv> tlvs;
  private boolean complete = true;

  private YangLsp(Lsp lsp) {
    tlvs = lsp.tlvs();
  }

  static boolean canName(LspId id) {
    return id.node().pseudonode() <= HIGHEST_NUMBER && id.fragment() <= HIGHEST_NUMBER;
  }

  static Node of(LspStatus status) {
    return new YangLsp(status.lsp()).node(status.lsp(), status.lifetime());
  }

  private Node node(Lsp lsp, int lifetime) {
    Node node =
        new Node()
            .put("lsp-id", name(lsp.id().node()) + "-" + twoDigits(lsp.id().fragment()))
            .put("checksum", lsp.checksum())
            .put("remaining-lifetime", lifetime)
            .put("sequence", lsp.sequence())
            .put("attributes", "lsp-flags", flags(lsp.flags()))
            .put(
                "protocol-supported",
                Tlvs.all(tlvs, ProtocolsSupported.class).stream()
                    .flatMap(
                        tlv -> IntStream.range(0, tlv.value().length()).mapToObj(tlv.value()::get))
                    .toList())
            .put(
                "dynamic-hostname",
                Tlvs.first(tlvs, Hostname.class).map(Hostname::name).orElse(null))
            .put(
                "mt-entries",
                "topology",
                Tlvs.entries(tlvs, MultiTopology.class, MultiTopology::entries).stream()
                    .map(entry ->
                        new Node()
                            .put("mt-id", entry.id())
                            .put(
                                "attributes",
                                "flags",
                                identities(
                                    entry.overloaded(),
                                    "tlv229-overload-flag",
                                    entry.attached(),
                                    "tlv229-attached-flag")))
                    .toList())
            .put(
                "router-capabilities",
                "router-capability",
                Tlvs.all(tlvs, RouterCapability.class).stream()
                    .map(tlv ->
                        unknown(
                            new Node()
                                .put(
                                    "flags",
                                    "router-capability-flags",
                                    identities(
                                        tlv.domainWide(),
                                        "router-capability-flooding-flag",
                                        tlv.down(),
                                        "router-capability-down-flag")),
                            Tlvs.subTlvs(tlv.subTlvs())))
                    .toList())
            .put(
                "links-srlgs",
                "links",
                Tlvs.all(tlvs, SharedRisks.class).stream()
                    .filter(tlv -> !hasNoPlace(tlv))
                    .map(YangLsp::risks)
                    .toList())
            .put(
                "is-neighbor",
                "neighbor",
                neighbors(
                    Tlvs.entries(tlvs, IsReach.class, IsReach::entries),
                    IsReach.Entry::neighbor,
                    entry -> narrow(entry.metrics())))
            .put("extended-is-neighbor", "neighbor", links(0))
            .put(
                "mt-is-neighbor",
                "neighbor",
                Tlvs.all(tlvs, ExtendedIsReach.class).stream()
                    .map(ExtendedIsReach::topology)
                    .filter(id -> id != 0)
                    .distinct()
                    .flatMap(id -> links(id).stream().map(each -> each.put("mt-id", id)))
                    .toList())
            .put("ipv4-internal-reachability", "prefixes", narrowPrefixes(false))
            .put("ipv4-external-reachability", "prefixes", narrowPrefixes(true))
            .put("extended-ipv4-reachability", "prefixes", prefixes(ExtendedIpReach.IPV4_TYPE))
            .put("ipv6-reachability", "prefixes", prefixes(ExtendedIpReach.IPV6_TYPE))
            .put(
                "mt-extended-ipv4-reachability", "prefixes", prefixes(ExtendedIpReach.MT_IPV4_TYPE))
            .put("mt-ipv6-reachability", "prefixes", prefixes(ExtendedIpReach.MT_IPV6_TYPE));
    for (Family family : Family.values()) {
      node.put(
              Names.of(family) + "-addresses",
              Tlvs.entries(tlvs, InterfaceAddresses.class, InterfaceAddresses::addresses).stream()
                  .filter(each -> each.family() == family)
                  .toList())
          .put(
              Names.of(family) + "-te-routerid",
              Tlvs.all(tlvs, TeRouterId.class).stream()
                  .map(TeRouterId::address)
                  .filter(each -> each.family() == family)
                  .findFirst()
                  .orElse(null));
    }
    return unknown(node, tlvs.stream().filter(YangLsp::hasNoPlace).toList())
        .put("decoded-completed", complete);
  }

  /** TLVs 10 and 133 may hold a password, and are never shown. */
  private static boolean hasNoPlace(Tlv tlv) {
    return switch (tlv) {
      case ProtocolsSupported _,
          Hostname _,
          MultiTopology _,
          RouterCapability _,
          IsReach _,
          ExtendedIsReach _,
          IpReach _,
          ExtendedIpReach _,
          InterfaceAddresses _,
          TeRouterId _ ->
          false;
      case SharedRisks risks ->
          risks.type() != SharedRisks.TYPE || !canName(risks.neighbor().fragment(0));
      default -> !AuthenticationInfo.mayHoldASecret(tlv);
    };
  }

  private List<Node> links(int topology) {
    return neighbors(
        Tlvs.all(tlvs, ExtendedIsReach.class).stream()
            .filter(tlv -> tlv.topology() == topology)
            .flatMap(tlv -> tlv.entries().stream())
            .toList(),
        ExtendedIsReach.Entry::neighbor,
        YangLsp::link);
  }

  private <T> List<Node> neighbors(
      List<T> entries, Function<T, NodeId> neighbor, Function<T, Node> instance) {
    Map<NodeId, List<Node>> instances = new LinkedHashMap<>();
    for (T entry : entries) {
      if (canName(neighbor.apply(entry).fragment(0))) {
        List<Node> parallel =
            instances.computeIfAbsent(neighbor.apply(entry), _ -> new ArrayList<>());
        parallel.add(instance.apply(entry).put("id", parallel.size()));
      } else {
        complete = false;
      }
    }
    return instances.entrySet().stream()
        .map(each ->
            new Node()
                .put("neighbor-id", name(each.getKey()))
                .put("instances", "instance", each.getValue()))
        .toList();
  }

  private static Node link(ExtendedIsReach.Entry entry) {
    LinkAttributes link = LinkAttributes.of(entry.subTlvs());
    List<Long> ids = link.identifiers();
    return unknown(
        new Node()
            .put("metric", entry.metric())
            .put("link-local-id", ids.isEmpty() ? null : ids.getFirst())
            .put("remote-local-id", ids.isEmpty() ? null : ids.getLast())
            .put(
                "admin-group",
                link.groups().isEmpty()
                    ? null
                    : link.groups().headSet(32).stream().mapToLong(group -> 1L << group).sum())
            .put("local-if-ipv4-addrs", "local-if-ipv4-addr", ipv4(link.addresses()))
            .put("remote-if-ipv4-addrs", "remote-if-ipv4-addr", ipv4(link.neighborAddresses()))
            .put("te-metric", link.teMetric())
            .put("max-bandwidth", link.maxBandwidth())
            .put("max-reservable-bandwidth", link.maxReservable())
            .put(
                "unreserved-bandwidths",
                "unreserved-bandwidth",
                IntStream.range(0, link.unreserved().size())
                    .mapToObj(priority ->
                        new Node()
                            .put("priority", priority)
                            .put("unreserved-bandwidth", link.unreserved().get(priority)))
                    .toList())
            .put("unidirectional-link-delay", "value", link.delay())
            .put(
                "min-max-unidirectional-link-delay",
                new Node().put("min-value", link.minDelay()).put("max-value", link.maxDelay())),
        link.subTlvs().stream().filter(tlv -> !PLACED_SUB_TLVS.contains(tlv.type())).toList());
  }

  private static Node risks(SharedRisks tlv) {
    Function<Octets, Object> end =
        octets ->
            (tlv.flags() & SharedRisks.NUMBERED) != 0
                ? IpAddress.of(octets.toArray())
                : (Object) octets.unsigned(0, 4);
    return new Node()
        .put("neighbor-id", name(tlv.neighbor()))
        .put("flags", tlv.flags())
        .put("link-local-id", end.apply(tlv.local()))
        .put("link-remote-id", end.apply(tlv.remote()))
        .put("srlgs", "srlg", tlv.groups());
  }

  private List<Node> narrowPrefixes(boolean external) {
    return Tlvs.all(tlvs, IpReach.class).stream()
        .filter(tlv -> tlv.external() == external)
        .flatMap(tlv -> tlv.entries().stream())
        .flatMap(entry ->
            entry.prefix().stream()
                .map(prefix ->
                    narrow(entry.metrics())
                        .put("ip-prefix", prefix.address())
                        .put("prefix-len", prefix.length())))
        .toList();
  }

  private List<Node> prefixes(int type) {
    return Tlvs.all(tlvs, ExtendedIpReach.class).stream()
        .filter(tlv -> tlv.type() == type)
        .flatMap(tlv ->
            tlv.entries().stream()
                .map(entry -> {
                  PrefixAttributes attributes = PrefixAttributes.of(entry.subTlvs());
                  complete &= entry.metric() <= HIGHEST_METRIC;
                  return new Node()
                      .put("mt-id", tlv.topology() == 0 ? null : tlv.topology())
                      .put("up-down", entry.down())
                      .put("ip-prefix", entry.prefix().address())
                      .put("prefix-len", entry.prefix().length())
                      .put("metric", entry.metric() <= HIGHEST_METRIC ? entry.metric() : null)
                      .put(
                          "tag", attributes.tags().stream().filter(tag -> tag >>> 32 == 0).toList())
                      .put(
                          "tag64",
                          attributes.tags().stream()
                              .filter(tag -> tag >>> 32 != 0)
                              .map(Long::toUnsignedString)
                              .toList())
                      .put("external-prefix-flag", entry.external() || attributes.isExternal());
                }))
        .toList();
  }

  private static Node narrow(NarrowMetrics metrics) {
    Node node =
        new Node()
            .put("i-e", metrics.isExternal())
            .put("default-metric", "metric", metrics.get(MetricKind.DEFAULT));
    MetricKind.optional()
        .forEach(kind ->
            node.put(
                Names.of(kind) + "-metric",
                new Node()
                    .put("metric", metrics.has(kind) ? metrics.get(kind) : null)
                    .put("supported", metrics.has(kind))));
    return node;
  }

  private static Node unknown(Node parent, List<Tlv> tlvs) {
    return parent.put(
        "unknown-tlvs",
        "unknown-tlv",
        tlvs.stream()
            .map(tlv ->
                new Node()
                    .put("type", tlv.type())
                    .put("length", tlv.value().length())
                    .put("value", HexFormat.ofDelimiter(":").formatHex(tlv.value().toArray())))
            .toList());
  }

  private static List<String> flags(LspFlags flags) {
    return Stream.concat(
            Stream.of(MetricKind.values())
                .filter(flags::attached)
                .map(kind -> "ietf-isis:lsp-attached-" + Names.of(kind) + "-metric-flag"),
            Stream.concat(
                Stream.of("ietf-isis:lsp-l1-system-flag"),
                identities(
                    flags.isLevel2Router(),
                    "lsp-l2-system-flag",
                    flags.overload(),
                    "lsp-overload-flag")
                    .stream()))
        .toList();
  }

  private static List<String> identities(
      boolean firstSet, String first, boolean secondSet, String second) {
    return Stream.of(firstSet ? first : null, secondSet ? second : null)
        .filter(Objects::nonNull)
        .map(name -> "ietf-isis:" + name)
        .toList();
  }

  private static List<IpAddress> ipv4(List<IpAddress> addresses) {
    return addresses.stream().filter(each -> each.family() == Family.IPV4).toList();
  }

  private static String name(NodeId node) {
    return node.system() + "." + twoDigits(node.pseudonode());
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
