package io.tyet.app.show;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.GlobalAddresses;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What links' attributes and the TLVs of traffic engineering hold, for output. */
final class TeFields {
  private TeFields() {}

  /** Bandwidths are in bits per second, and delays in microseconds. */
  static Fields attributes(Fields fields, LinkAttributes link) {
    return fields
        .putIfSet("te-metric", link.teMetric())
        .putIfSet("link-ids", link.identifiers())
        .putIfSet("addresses", link.addresses())
        .putIfSet("neighbor-addresses", link.neighborAddresses())
        .putIfSet("max-bandwidth", bits(link.maxBandwidth()))
        .putIfSet("max-reservable-bandwidth", bits(link.maxReservable()))
        .putIfSet(
            "unreserved-bandwidth",
            link.unreserved().stream().map(Bandwidth::bitsPerSecond).toList())
        .putIfSet("admin-groups", link.groups())
        .putIfSet("delay-us", link.delay())
        .putIfSet("min-delay-us", link.minDelay())
        .putIfSet("max-delay-us", link.maxDelay())
        .putIfSet("remote-as", link.remoteAs())
        .putIfSet("remote-router-ids", link.remoteBorderIds())
        .putIfSet("local-ipv6-router-id", link.localBorderId())
        .putIfSet("sub-tlvs", subTlvs(link.unknown()));
  }

  static List<Fields> subTlvs(List<Tlv> tlvs) {
    return tlvs.stream()
        .map(tlv -> new Fields().put("type", tlv.type()).put("value", tlv.value()))
        .toList();
  }

  static String scope(boolean domainWide) {
    return domainWide ? "domain" : "area";
  }

  /** Null if the TLV is of another kind. */
  static @Nullable Fields of(Tlv any, Function<String, Fields> named) {
    return switch (any) {
      case TeRouterId tlv -> named.apply("te-router-id").put("address", tlv.address());
      case GlobalAddresses tlv ->
          named.apply("ipv6-global-addresses").put("addresses", tlv.addresses());
      case SharedRisks tlv ->
          named
              .apply("srlgs")
              .put("neighbor", tlv.neighbor())
              .put("local", end(tlv, tlv.local()))
              .putIfSet("remote", end(tlv, tlv.remote()))
              .put("srlgs", tlv.groups());
      case RouterCapability tlv ->
          scoped(named.apply("router-capability").put("router-id", tlv.routerId()), tlv)
              .put("sub-tlvs", subTlvs(Tlvs.subTlvs(tlv.subTlvs())));
      case InterAsLink tlv ->
          attributes(
              scoped(
                  named
                      .apply("inter-as-link")
                      .put("router-id", tlv.routerId())
                      .put("metric", tlv.metric()),
                  tlv),
              LinkAttributes.of(tlv.subTlvs()));
      default -> null;
    };
  }

  private static Fields scoped(Fields fields, ScopedTlv tlv) {
    return fields.put("scope", scope(tlv.domainWide())).putIfSet("down", tlv.down());
  }

  private static @Nullable Object end(SharedRisks tlv, Octets octets) {
    if (tlv.type() == SharedRisks.TYPE && (tlv.flags() & SharedRisks.NUMBERED) == 0) {
      return octets.unsigned(0, 4);
    }
    return octets.isEmpty() ? null : IpAddress.of(octets.toArray());
  }

  private static @Nullable Long bits(@Nullable Bandwidth bandwidth) {
    return bandwidth == null ? null : bandwidth.bitsPerSecond();
  }
}
