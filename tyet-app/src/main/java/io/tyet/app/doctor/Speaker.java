package io.tyet.app.doctor;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last hello of one kind from one MAC address, and since when it has said the same of its
 * neighbours.
 */
record Speaker(
    MacAddress mac, Hello hello, List<Tlv> handshake, int repeats, Instant since, Instant until) {
  /** A handshake takes a hello or two. After so many, and so long, it is stuck. */
  private static final int PATIENCE = 3;

  private static final Duration LEAST_TIME = Duration.ofSeconds(2);

  static Speaker after(@Nullable Speaker last, MacAddress mac, Hello hello, Instant time) {
    List<Tlv> handshake =
        hello.tlvs().stream()
            .filter(tlv -> tlv instanceof LanNeighbors || tlv instanceof ThreeWayHandshake)
            .toList();
    return last != null && last.handshake.equals(handshake)
        ? new Speaker(mac, hello, handshake, last.repeats + 1, last.since, time)
        : new Speaker(mac, hello, handshake, 1, time, time);
  }

  SystemId system() {
    return hello.source();
  }

  /** Whether both have been stuck, and at the same time. */
  boolean isStuckWith(Speaker other) {
    return isSteady()
        && other.isSteady()
        && other.until.isAfter(since)
        && until.isAfter(other.since);
  }

  boolean hears(Speaker other) {
    Long circuit =
        Tlvs.first(other.handshake, ThreeWayHandshake.class)
            .map(ThreeWayHandshake::circuitId)
            .orElse(null);
    return handshake.stream()
        .anyMatch(tlv ->
            (tlv instanceof LanNeighbors heard && heard.addresses().contains(other.mac))
                || (tlv instanceof ThreeWayHandshake state
                    && other.system().equals(state.neighbor())
                    && (state.neighborCircuitId() == null
                        || state.neighborCircuitId().equals(circuit))));
  }

  boolean hearsNobody() {
    return (hello instanceof LanHello || !handshake.isEmpty())
        && handshake.stream()
            .allMatch(tlv ->
                tlv instanceof LanNeighbors heard
                    ? heard.addresses().isEmpty()
                    : ((ThreeWayHandshake) tlv).state() == ThreeWayHandshake.State.DOWN);
  }

  /**
   * Whether their IPv4 addresses are so far apart that they are likely to be on different links.
   */
  boolean isFarFrom(Speaker other) {
    return !addresses().isEmpty()
        && !other.addresses().isEmpty()
        && addresses().stream()
            .noneMatch(own -> other.addresses().stream().anyMatch(IpPrefix.of(own, 24)::contains));
  }

  List<AreaAddress> areas() {
    return Tlvs.entries(hello.tlvs(), AreaAddresses.class, AreaAddresses::areas);
  }

  String authentication() {
    return Tlvs.first(hello.tlvs(), AuthenticationInfo.class)
        .map(info -> info.method() == AuthenticationInfo.GENERIC ? "hmac-sha" : info.toString())
        .orElse("none");
  }

  private boolean isSteady() {
    return repeats >= PATIENCE && since.plus(LEAST_TIME).isBefore(until);
  }

  private List<IpAddress> addresses() {
    return Tlvs.entries(
        hello.tlvs(InterfaceAddresses.IPV4_TYPE),
        InterfaceAddresses.class,
        InterfaceAddresses::addresses);
  }
}
