package io.tyet.wire.bgp;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.AdjacencySid;
import io.tyet.wire.tlv.ApplicationAttributes;
import io.tyet.wire.tlv.ApplicationRisks;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.Srv6Sid;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A node's links (RFC 9552 5.2.2 and 5.3.2, RFC 8571, RFC 9085 2.2, RFC 9294, RFC 9514 4). */
final class LinkRoutes {
  private static final int REMOTE_NODE = 257;
  private static final int IDENTIFIERS = 258;
  private static final int IGP_METRIC = 1095;
  private static final int RISKS = 1096;
  private static final int APPLICATION = 1122;
  private static final int RSVP = 0;
  private static final int MAX_BANDWIDTH_SUB_TLV = 9;

  /** A sub-TLV whose value BGP-LS takes as it is. */
  private record Same(int from, int to, int length) {}

  private static final List<Same> OF_THE_LINK =
      List.of(
          new Same(MAX_BANDWIDTH_SUB_TLV, 1089, 4),
          new Same(10, 1090, 4),
          new Same(11, 1091, 32),
          new Same(20, 1093, 2));
  private static final List<Same> OF_AN_APPLICATION =
      List.of(
          new Same(3, 1088, 4),
          new Same(33, 1114, 4),
          new Same(34, 1115, 8),
          new Same(35, 1116, 4),
          new Same(36, 1117, 4),
          new Same(37, 1118, 4),
          new Same(38, 1119, 4),
          new Same(39, 1120, 4));

  private final Origin origin;
  private final List<Tlv> tlvs;
  private final Map<NodeId, List<IpAddress>> remoteIds;

  /**
   * One direction of a link.
   *
   * @param local the descriptors of the node that it leaves
   * @param remote those of the node that it leads to
   */
  private record HalfLink(
      Octets local, Octets remote, int topology, LinkAttributes link, TlvSet attribute) {}

  LinkRoutes(Origin origin, List<Tlv> tlvs, Map<NodeId, List<IpAddress>> remoteIds) {
    this.origin = origin;
    this.tlvs = tlvs;
    this.remoteIds = remoteIds;
  }

  /** Parallel links that nothing tells apart are one route, at their lowest metric. */
  void addTo(Map<Octets, TlvSet> routes) {
    Map<Octets, List<HalfLink>> byAddresses = new LinkedHashMap<>();
    for (HalfLink half : halfLinks()) {
      byAddresses
          .computeIfAbsent(nlri(half, addresses(half.link)), _ -> new ArrayList<>())
          .add(half);
    }
    byAddresses.forEach((byAddress, alike) -> {
      // Parallel unnumbered links borrow the same addresses, and only their identifiers differ.
      boolean ambiguous =
          alike.stream().map(half -> half.link.identifiers()).distinct().count() > 1;
      for (HalfLink half : alike) {
        List<Long> ids = half.link.identifiers();
        if (!ids.isEmpty()
            && (ambiguous || half.link.addresses().stream().allMatch(IpAddress::isLinkLocal))) {
          routes.putIfAbsent(nlri(half, new TlvSet().addNumbers(IDENTIFIERS, ids)), half.attribute);
        } else {
          // The other direction may have nothing but identifiers to be matched by (RFC 9552 5.2.2).
          routes.putIfAbsent(byAddress, half.attribute.addNumbers(IDENTIFIERS, ids));
        }
      }
    });
  }

  /** Of parallel links the cheapest comes first. A wide entry speaks for its narrow twin. */
  private List<HalfLink> halfLinks() {
    List<HalfLink> all = new ArrayList<>();
    List<IpAddress> own = LinkStateRoutes.routerIds(tlvs);
    Set<NodeId> wide = new HashSet<>();
    Map<Integer, List<ExtendedIsReach.Entry>> byTopology = new TreeMap<>();
    Tlvs.all(tlvs, ExtendedIsReach.class)
        .forEach(each ->
            byTopology
                .computeIfAbsent(each.topology(), _ -> new ArrayList<>())
                .addAll(each.entries()));
    byTopology.forEach((topology, entries) ->
        entries.stream()
            .sorted(Comparator.comparingInt(ExtendedIsReach.Entry::metric))
            .forEach(entry -> {
              if (topology == 0) {
                wide.add(entry.neighbor());
              }
              HalfLink half =
                  toward(entry.neighbor(), topology, LinkAttributes.of(entry.subTlvs()), own);
              half.attribute.addNumber(IGP_METRIC, entry.metric(), 3);
              all.add(half);
            }));
    Tlvs.entries(tlvs, IsReach.class, IsReach::entries).stream()
        .filter(each -> !wide.contains(each.neighbor()))
        .sorted(Comparator.comparingInt(each -> each.metrics().get(MetricKind.DEFAULT)))
        .forEach(entry -> {
          HalfLink half = toward(entry.neighbor(), 0, LinkAttributes.NONE, own);
          half.attribute.addNumber(IGP_METRIC, entry.metrics().get(MetricKind.DEFAULT), 1);
          all.add(half);
        });
    Tlvs.all(tlvs, InterAsLink.class).forEach(each -> addInterAs(each, own, all));
    return all;
  }

  private HalfLink toward(NodeId neighbor, int topology, LinkAttributes link, List<IpAddress> own) {
    return new HalfLink(
        origin.describe(origin.node()),
        origin.describe(neighbor),
        topology,
        link,
        attribute(link, neighbor, own, remoteIds.getOrDefault(neighbor, List.of())));
  }

  /** RFC 9552 5.6 leaves the form open. The far node is named by its AS and its TE router ID. */
  private void addInterAs(InterAsLink tlv, List<IpAddress> own, List<HalfLink> all) {
    LinkAttributes link = LinkAttributes.of(tlv.subTlvs());
    Long as = link.remoteAs();
    IpAddress from = tlv.subject();
    if (as == null || from == null || link.remoteBorderIds().isEmpty()) {
      return;
    }
    if (LinkStateRoutes.hasAddress(tlvs, from)) {
      all.add(
          new HalfLink(
              origin.describe(origin.node()),
              Origin.describe(as, Octets.of(link.remoteBorderIds().getFirst().toArray())),
              0,
              link,
              attribute(link, new NodeId(0), own, link.remoteBorderIds())
                  .addNumber(IGP_METRIC, tlv.metric(), 3)));
    } else if (link.remoteBorderIds().stream().anyMatch(own::contains)) {
      // The way back, which the border router advertises on the other's behalf (RFC 9346 4.1).
      Tlvs.all(tlvs, InterAsLink.class).stream()
          .map(each -> LinkAttributes.of(each.subTlvs()))
          .filter(out -> out.remoteAs() != null && out.remoteBorderIds().contains(from))
          .findFirst()
          .ifPresent(out ->
              all.add(
                  new HalfLink(
                      Origin.describe(
                          requireNonNull(out.remoteAs()),
                          Octets.of(out.remoteBorderIds().getFirst().toArray())),
                      origin.describe(origin.node()),
                      0,
                      link,
                      attribute(link, new NodeId(0), out.remoteBorderIds(), own)
                          .addNumber(IGP_METRIC, tlv.metric(), 3))));
    }
  }

  private Octets nlri(HalfLink half, TlvSet descriptors) {
    return origin.nlri(
        Origin.LINK,
        half.local,
        descriptors.add(REMOTE_NODE, half.remote).addTopology(half.topology));
  }

  /** The lowest address of each family and end. Link-local ones name no link (RFC 9552 5.2.2). */
  private static TlvSet addresses(LinkAttributes link) {
    UnaryOperator<List<IpAddress>> lowest =
        all ->
            Stream.of(Family.values())
                .flatMap(family ->
                    all.stream()
                        .filter(each -> each.family() == family && !each.isLinkLocal())
                        .sorted()
                        .limit(1))
                .toList();
    return new TlvSet()
        .addAddresses(259, 261, lowest.apply(link.addresses()))
        .addAddresses(260, 262, lowest.apply(link.neighborAddresses()));
  }

  private TlvSet attribute(
      LinkAttributes link, NodeId neighbor, List<IpAddress> own, List<IpAddress> remote) {
    List<Long> risks =
        SharedRisks.about(tlvs, neighbor, link).stream()
            .flatMap(each -> each.groups().stream())
            .distinct()
            .toList();
    List<ApplicationAttributes> applications = link.segments(ApplicationAttributes.class);
    // RSVP-TE reads the top-level TLVs, so its own attributes fill any gaps in those.
    List<Tlv> topLevel =
        Stream.of(
                link.subTlvs(),
                subTlvsFor(applications, users -> users.has(RSVP))
                    .filter(each -> each.type() != MAX_BANDWIDTH_SUB_TLV)
                    .toList(),
                maxBandwidth(applications))
            .flatMap(List::stream)
            .toList();
    TlvSet all =
        ofAnApplication(new LinkAttributes(topLevel))
            .addAddresses(1028, 1029, own)
            .addAddresses(1030, 1031, remote)
            .addNumbers(RISKS, risks)
            .addDepths(267, link.segments(MaximumDepths.class));
    OF_THE_LINK.forEach(
        same -> all.copy(topLevel, same.from, same.to, length -> length == same.length));
    link.segments(AdjacencySid.class)
        .forEach(sid -> all.add(sid.neighbor() == null ? 1099 : 1100, withReserved(sid.value())));
    link.segments(Srv6Sid.class)
        .forEach(sid -> all.add(sid.neighbor() == null ? 1106 : 1107, endX(sid)));
    // Where two sub-TLVs for the same applications disagree, the first counts (RFC 9479 4.2).
    applications.stream()
        .collect(
            Collectors.groupingBy(
                ApplicationAttributes::applications,
                Collectors.flatMapping(
                    each -> each.attributes().subTlvs().stream(), Collectors.toList())))
        .forEach((users, subTlvs) ->
            all.add(
                APPLICATION,
                application(
                    users, ofAnApplication(users.legacy() ? link : new LinkAttributes(subTlvs)))));
    Tlvs.all(tlvs, ApplicationRisks.class).stream()
        .filter(each -> each.neighbor().equals(neighbor) && each.describes(link))
        .forEach(each ->
            all.add(
                APPLICATION,
                application(
                    each.applications(),
                    new TlvSet()
                        .addNumbers(RISKS, each.applications().legacy() ? risks : each.groups()))));
    return all;
  }

  private static Stream<Tlv> subTlvsFor(
      List<ApplicationAttributes> applications, Predicate<Applications> users) {
    return applications.stream()
        .filter(each -> !each.applications().legacy() && users.test(each.applications()))
        .flatMap(each -> each.attributes().subTlvs().stream());
  }

  /**
   * A maximum bandwidth is the link's own, whichever applications it is given for. Values that
   * differ are all ignored (RFC 9479 4.2.1).
   */
  private static List<Tlv> maxBandwidth(List<ApplicationAttributes> applications) {
    List<Tlv> given =
        subTlvsFor(applications, _ -> true)
            .filter(each -> each.type() == MAX_BANDWIDTH_SUB_TLV)
            .toList();
    return given.stream().map(Tlv::value).distinct().count() == 1 ? given : List.of();
  }

  private static TlvSet ofAnApplication(LinkAttributes link) {
    TlvSet all =
        new TlvSet().copy(link.subTlvs(), 14, 1173, length -> length > 0 && length % 4 == 0);
    OF_AN_APPLICATION.forEach(
        same -> all.copy(link.subTlvs(), same.from, same.to, length -> length == same.length));
    Integer metric = link.teMetric();
    return metric == null ? all : all.addNumber(1092, metric, 4);
  }

  /** BGP-LS's masks have 0, 4 or 8 octets. */
  private static OctetWriter application(Applications applications, TlvSet attributes) {
    List<Octets> masks =
        Stream.of(applications.standard(), applications.userDefined())
            .map(mask ->
                Octets.of(Arrays.copyOf(mask.toArray(), Math.min(8, (mask.length() + 3) / 4 * 4))))
            .toList();
    return new OctetWriter()
        .u8(masks.getFirst().length())
        .u8(masks.getLast().length())
        .u16(0)
        .octets(masks.getFirst())
        .octets(masks.getLast())
        .octets(attributes.encode());
  }

  /** A SID's sub-TLV differs from IS-IS's by two reserved octets after the first two. */
  static Octets withReserved(Octets value) {
    return new OctetWriter()
        .octets(value.slice(0, 2))
        .u16(0)
        .octets(value.slice(2, value.length()))
        .toOctets();
  }

  private static OctetWriter endX(Srv6Sid sid) {
    OctetWriter out =
        new OctetWriter()
            .u16(sid.behavior())
            .u8(sid.flags())
            .u8(sid.algorithm())
            .u8(sid.weight())
            .u8(0);
    if (sid.neighbor() != null) {
      out.systemId(sid.neighbor());
    }
    return out.address(sid.sid()).octets(structure(sid).encode());
  }

  /** RFC 9514 8 */
  static TlvSet structure(Srv6Sid sid) {
    return sid.structure().isEmpty()
        ? new TlvSet()
        : new TlvSet()
            .add(1252, OctetWriter.repeated(sid.structure(), (bits, out) -> out.u8(bits)));
  }
}
