package io.tyet.app.show;

import io.tyet.wire.LspId;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.LspEntries;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.PulseEntries;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import java.math.BigInteger;
import java.util.function.Function;

/** What the TLVs of hellos, SNPs and pulses hold, for output. */
final class CircuitTlvFields {
  private CircuitTlvFields() {}

  static Fields of(Tlv any, Function<String, Fields> named) {
    return switch (any) {
      case Padding tlv -> named.apply("padding").put("octets", tlv.value().length());
      case LanNeighbors tlv -> named.apply("lan-neighbors").put("addresses", tlv.addresses());
      case ThreeWayHandshake tlv ->
          named
              .apply("three-way-handshake")
              .put("state", tlv.state())
              .putIfSet("circuit-id", tlv.circuitId())
              .putIfSet("neighbor", tlv.neighbor())
              .putIfSet("neighbor-circuit-id", tlv.neighborCircuitId());
      case ExtendedSequence tlv ->
          named
              .apply("extended-sequence")
              .put("session", new BigInteger(Long.toUnsignedString(tlv.session())))
              .put("packet", tlv.packet());
      case ReverseMetric tlv ->
          named
              .apply("reverse-metric")
              .put("metric", tlv.offset())
              .putIfSet("te-metric", tlv.teOffset())
              .putIfSet("whole-lan", tlv.wholeLan())
              .putIfSet("unreachable", tlv.unreachable());
      case FloodingParameters tlv ->
          named
              .apply("flooding-parameters")
              .putIfSet("burst", tlv.burst())
              .putIfSet("interval-us", tlv.interval())
              .putIfSet("lsps-per-psnp", tlv.lspsPerPsnp())
              .putIfSet("psnp-interval-ms", tlv.psnpInterval())
              .putIfSet("window", tlv.window());
      case LspEntries tlv ->
          named
              .apply("lsp-entries")
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry ->
                          version(entry.id(), entry.sequence(), entry.checksum())
                              .put("lifetime", entry.lifetime()))
                      .toList());
      case PulseEntries tlv ->
          named
              .apply("pulse-entries")
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry -> version(entry.id(), entry.sequence(), entry.checksum()))
                      .toList());
      case ReachabilityLoss tlv ->
          named
              .apply("reachability-loss")
              .put("summary", tlv.summary())
              .put("topology", tlv.topology())
              .putIfSet("down", tlv.down())
              .put("lost", tlv.components());
      default -> named.apply("unknown").put("value", any.value());
    };
  }

  static Fields version(LspId id, long sequence, int checksum) {
    return new Fields().put("lsp-id", id).put("sequence", sequence).put("checksum", checksum);
  }
}
