package io.tyet.engine.adjacency;

import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.SigningKeys;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ScopeSupport;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts together a circuit's hellos. */
record HelloWriter(CircuitPlan plan, SigningKeys signingKeys) {
  /** The header, the TLVs of fixed size, and room for a few addresses. */
  private static final int RESERVE = 185;

  /** The octets that a hello has for a list of neighbours. */
  int spareRoom() {
    return plan.maxPduSize()
        - RESERVE
        - Tlvs.encode(plan.extensionTlvs()).length()
        - signingKeys.helloOverhead(plan.settings())
        - Tlvs.encode(plan.operating().announced()).length()
        - Tlvs.encode(plan.membership().instanceTlvs()).length()
        - Tlvs.encode(plan.membership().topologyTlvs()).length();
  }

  /** A hello with the TLVs that all carry and those given, or null if no key can sign it. */
  byte @Nullable [] write(
      Levels levels, List<Tlv> particular, boolean padded, Function<List<Tlv>, Hello> build) {
    PduSigning signing = signingKeys.forHello(plan.settings(), levels);
    if (signing == null) {
      return null;
    }
    List<Tlv> tlvs = signing.before(List.of(plan.protocols(), new AreaAddresses(plan.areas())));
    tlvs.addAll(0, plan.membership().instanceTlvs());
    tlvs.addAll(plan.membership().topologyTlvs());
    tlvs.addAll(particular);
    tlvs.add(plan.floodingParameters());
    tlvs.addAll(plan.operating().announced());
    Optional.ofNullable(plan.reverseMetric()).ifPresent(tlvs::add);
    plan.extensionTlvs().stream()
        .filter(tlv -> !(tlv instanceof ProtocolsSupported))
        .forEach(tlv -> tlvs.add(at(levels, tlv)));
    int room = plan.maxPduSize() - build.apply(tlvs).encode().length;
    for (Family family : Family.values()) {
      // Addresses give way to the list of neighbours, and each family gets at most half the room.
      List<IpAddress> addresses =
          plan.addresses().stream()
              .filter(address -> address.family() == family)
              .limit(Tlvs.capacity(room / 2, family.bits() / 8))
              .toList();
      if (!addresses.isEmpty()) {
        tlvs.add(InterfaceAddresses.firstOf(family, addresses));
      }
    }
    if (padded) {
      tlvs.addAll(Padding.filling(plan.maxPduSize() - build.apply(tlvs).encode().length));
    }
    return signing.sign(build.apply(tlvs));
  }

  /** A hello must not name the flooding scopes of another level (RFC 7356 11). */
  private static Tlv at(Levels levels, Tlv tlv) {
    return tlv instanceof ScopeSupport(List<Integer> scopes)
        ? new ScopeSupport(
            scopes.stream()
                .filter(code -> new Scope(code).levels().and(levels) != Levels.NONE)
                .toList())
        : tlv;
  }
}
