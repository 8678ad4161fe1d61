package io.tyet.wire.bgp;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.SegmentSubTlvs;
import io.tyet.wire.tlv.SidBinding;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.Srv6Sid;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A router's prefixes, locators and SRv6 SIDs (RFC 9552 5.3.3, RFC 9085 2.3, RFC 9351 4, RFC 9514 5
 * to 7).
 */
record PrefixRoutes(Origin origin, Map<Octets, TlvSet> routes) {
  private static final int DOWN = 0x80;
  private static final int EXTERNAL = 0x80;
  private static final int FLAGS_SUB_TLV = 4;

  private record Offer(int topology, ExtendedIpReach.Entry entry) {}

  /** Of a prefix's repeats the cheapest counts, and a wide entry speaks for its narrow twin. */
  void addAll(List<Tlv> tlvs) {
    Stream<Offer> wide =
        Tlvs.all(tlvs, ExtendedIpReach.class).stream()
            .flatMap(tlv -> tlv.entries().stream().map(entry -> new Offer(tlv.topology(), entry)));
    Stream<Offer> narrow =
        Tlvs.all(tlvs, IpReach.class).stream()
            .flatMap(tlv ->
                tlv.entries().stream()
                    .flatMap(entry ->
                        entry.prefix().stream()
                            .map(prefix ->
                                new Offer(
                                    0,
                                    new ExtendedIpReach.Entry(
                                        prefix,
                                        entry.metrics().get(MetricKind.DEFAULT),
                                        entry.metrics().isDown(),
                                        tlv.external(),
                                        Octets.EMPTY)))));
    Comparator<Offer> cheapest = Comparator.comparingLong(offer -> offer.entry.metric());
    Stream.concat(wide.sorted(cheapest), narrow.sorted(cheapest))
        .forEach(offer ->
            routes.computeIfAbsent(
                nlri(offer.topology, offer.entry.prefix()), _ -> attribute(offer.entry)));
    Tlvs.all(tlvs, Srv6Locators.class)
        .forEach(tlv -> tlv.entries().forEach(entry -> addLocator(tlv.topology(), entry)));
    for (SidBinding binding :
        Tlvs.all(tlvs, SidBinding.class).stream().filter(each -> !each.sids().isEmpty()).toList()) {
      OctetWriter range =
          new OctetWriter()
              .u8(binding.flags())
              .u8(0)
              .u16(binding.range())
              .octets(withSids(new TlvSet(), binding.sids()).encode());
      routes
          .computeIfAbsent(nlri(binding.topology(), binding.prefix()), _ -> new TlvSet())
          .add(1159, range);
    }
  }

  private void addLocator(int topology, Srv6Locators.Entry locator) {
    routes
        .computeIfAbsent(nlri(topology, locator.prefix()), _ -> new TlvSet())
        .addMissing(withSubTlvs(new TlvSet(), locator.subTlvs(), false, false))
        .add(
            1162,
            new OctetWriter()
                .u8(locator.down() ? DOWN : 0)
                .u8(locator.algorithm())
                .u16(0)
                .u32(locator.metric()));
    // The SIDs of a locator that came from another level belong to another router.
    if (!locator.down() && !PrefixAttributes.of(locator.subTlvs()).isReadvertised()) {
      for (Srv6Sid sid : locator.sids()) {
        routes.put(
            origin.nlri(
                Origin.SRV6_SID,
                new TlvSet().addTopology(topology).add(518, Octets.of(sid.sid().toArray()))),
            LinkRoutes.structure(sid)
                .add(
                    1250,
                    new OctetWriter().u16(sid.behavior()).u8(sid.flags()).u8(locator.algorithm())));
      }
    }
  }

  private Octets nlri(int topology, IpPrefix prefix) {
    return origin.nlri(
        prefix.family() == Family.IPV4 ? Origin.IPV4_PREFIX : Origin.IPV6_PREFIX,
        new TlvSet()
            .addTopology(topology)
            .add(265, new OctetWriter().u8(prefix.length()).prefix(prefix)));
  }

  private static TlvSet attribute(ExtendedIpReach.Entry entry) {
    TlvSet all = new TlvSet().addNumber(1155, entry.metric(), 4);
    if (entry.down()) {
      all.addNumber(1152, DOWN, 1);
    }
    return withSubTlvs(
        withSids(all, PrefixAttributes.of(entry.subTlvs()).sids()),
        entry.subTlvs(),
        entry.external(),
        entry.prefix().family() == Family.IPV6);
  }

  private static TlvSet withSids(TlvSet all, List<PrefixSid> sids) {
    sids.forEach(sid -> all.add(1158, LinkRoutes.withReserved(sid.value())));
    return all;
  }

  /**
   * IPv6 has the external flag in the entry itself, which overrules the sub-TLV's (RFC 7794 2.1).
   */
  private static TlvSet withSubTlvs(
      TlvSet all, Octets octets, boolean external, boolean overrules) {
    List<Tlv> subTlvs = Tlvs.subTlvs(octets);
    for (int type : List.of(1, 2)) {
      Octets tags =
          OctetWriter.repeated(
              subTlvs.stream()
                  .filter(each ->
                      each.type() == type
                          && each.value().length() % PrefixAttributes.tagSize(type) == 0)
                  .toList(),
              (tlv, out) -> out.octets(tlv.value()));
      if (!tags.isEmpty()) {
        all.add(1152 + type, tags);
      }
    }
    byte[] flags =
        subTlvs.stream()
            .filter(each -> each.type() == FLAGS_SUB_TLV && !each.value().isEmpty())
            .findFirst()
            .map(each -> each.value().toArray())
            .orElse(new byte[external ? 1 : 0]);
    if (flags.length > 0) {
      flags[0] = (byte) ((flags[0] & (overrules ? ~EXTERNAL : 0xFF)) | (external ? EXTERNAL : 0));
      all.add(1170, Octets.of(flags));
    }
    subTlvs.stream()
        .filter(
            each -> each.type() == SegmentSubTlvs.ALGORITHM_METRIC && each.value().length() == 5)
        .forEach(each ->
            all.add(
                1044,
                new OctetWriter()
                    .u8(each.value().get(0))
                    .unsigned(0, 3)
                    .octets(each.value().slice(1, 5))));
    return all.copy(subTlvs, 11, 1171, length -> length == 4)
        .copy(subTlvs, 12, 1171, length -> length == 16);
  }
}
