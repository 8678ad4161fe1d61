package io.tyet.wire.bgp;

import io.tyet.wire.IpAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The BGP-LS routes that one node's LSPs give.
 *
 * @param attributes each route's BGP-LS attribute, by its NLRI. The node's own route comes first
 * @param shortened how many of them lost a TLV so as to fit a message
 */
public record LinkStateRoutes(Map<Octets, Octets> attributes, int shortened) {
  public static final LinkStateRoutes NONE = new LinkStateRoutes(Map.of(), 0);

  /**
   * Translates a node's TLVs, whose parts must have been joined.
   *
   * @param first its fragment 0
   * @param remoteIds the TE router IDs of its neighbours
   */
  public static LinkStateRoutes of(
      Origin origin, Lsp first, List<Tlv> tlvs, Map<NodeId, List<IpAddress>> remoteIds) {
    Map<Octets, TlvSet> routes = new LinkedHashMap<>();
    routes.put(
        origin.nlri(Origin.NODE, new TlvSet()),
        origin.node().isPseudonode()
            ? new TlvSet()
            : NodeAttribute.of(origin.level(), first, tlvs));
    new LinkRoutes(origin, tlvs, remoteIds).addTo(routes);
    if (!origin.node().isPseudonode()) {
      new PrefixRoutes(origin, routes).addAll(tlvs);
    }
    Map<Octets, Octets> encoded = new LinkedHashMap<>();
    int shortened = 0;
    for (Map.Entry<Octets, TlvSet> route : routes.entrySet()) {
      shortened += route.getValue().within(Updates.ROOM - route.getKey().length()) ? 0 : 1;
      encoded.put(route.getKey(), route.getValue().encode());
    }
    return new LinkStateRoutes(encoded, shortened);
  }

  /** The TE router IDs among a router's TLVs. */
  public static List<IpAddress> routerIds(List<Tlv> tlvs) {
    return Tlvs.all(tlvs, TeRouterId.class).stream().map(TeRouterId::address).distinct().toList();
  }

  /** The same, without the NLRI of SRv6 SIDs. */
  public LinkStateRoutes withoutSids() {
    Map<Octets, Octets> rest = new LinkedHashMap<>(attributes);
    rest.keySet().removeIf(nlri -> nlri.unsigned(0, 2) == Origin.SRV6_SID);
    return new LinkStateRoutes(rest, shortened);
  }

  /**
   * A domain-wide TLV may be another router's, passed on. A router's own names it by one of its
   * addresses (RFC 7981 3).
   */
  static boolean isOwn(ScopedTlv scoped, List<Tlv> tlvs) {
    return !scoped.domainWide() || hasAddress(tlvs, scoped.subject());
  }

  static boolean hasAddress(List<Tlv> tlvs, @Nullable IpAddress wanted) {
    return tlvs.stream()
        .flatMap(tlv ->
            switch (tlv) {
              case TeRouterId id -> Stream.of(id.address());
              case InterfaceAddresses some -> some.addresses().stream();
              case RouterCapability own when !own.domainWide() -> Stream.ofNullable(own.subject());
              default -> Stream.<IpAddress>empty();
            })
        .anyMatch(address -> address.equals(wanted));
  }
}
