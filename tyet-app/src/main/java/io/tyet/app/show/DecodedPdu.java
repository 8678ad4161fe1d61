package io.tyet.app.show;

import io.tyet.files.capture.Captured;
import io.tyet.files.capture.KeyRing;
import io.tyet.files.yaml.Names;
import io.tyet.wire.LspId;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A captured PDU as {@code tyet decode} prints it. */
public final class DecodedPdu {
  private static final Hostnames NO_NAMES = new Hostnames(Map.of());

  private final Captured captured;
  private final Fields header = new Fields();
  private String kind = "malformed";
  private @Nullable String direction;
  private List<Tlv> tlvs = List.of();
  private KeyRing.@Nullable Verdict verdict;

  /** Digests are checked if there are keys. */
  public DecodedPdu(Captured captured, @Nullable KeyRing keys) {
    this.captured = captured;
    byte[] bytes = captured.payload().toArray();
    try {
      if (captured.isIsis()) {
        Pdu pdu = Pdu.decode(bytes);
        kind = Names.of(pdu.type());
        tlvs = pdu.tlvs();
        describe(pdu);
        verdict = keys == null ? null : keys.check(pdu, bytes);
      } else {
        Optional<IsHello> hello = IsHello.decode(bytes);
        kind = hello.isPresent() ? "is-hello" : "es-is";
        hello.ifPresent(
            each -> header.put("net", each.net()).put("holding-time", each.holdingTime()));
      }
    } catch (MalformedException e) {
      header.put("error", e.reason());
    }
    header.putIfSet("authentication", verdict);
  }

  /** Says which way a live PDU went. */
  public DecodedPdu going(boolean sent) {
    direction = sent ? "sent" : "received";
    return this;
  }

  public boolean failsAuthentication() {
    return verdict == KeyRing.Verdict.INVALID;
  }

  public String json() {
    Octets payload = captured.payload();
    Fields fields =
        new Fields()
            .put("frame", captured.frame())
            .put(
                "pdu-type",
                captured.isIsis() && payload.length() > 4 ? payload.get(4) & 0x1F : null)
            .put("pdu", kind)
            .put("time", captured.time())
            .putIfSet("direction", direction)
            .put("source-mac", captured.source())
            .put("destination-mac", captured.destination())
            .putIfSet("vlans", captured.vlans());
    fields.map().putAll(header.map());
    return Json.line(
        fields
            .put(
                "tlvs",
                tlvs.stream()
                    .map(tlv -> TlvFields.of(tlv, NO_NAMES).put("length", tlv.value().length()))
                    .toList())
            .map());
  }

  public String text() {
    String where =
        Stream.of(
                captured.time(),
                direction,
                captured.source(),
                captured.vlans().isEmpty() ? null : "VLAN " + Fields.words(captured.vlans()))
            .filter(Objects::nonNull)
            .map(each -> each + " ")
            .collect(Collectors.joining());
    return "#"
        + captured.frame()
        + " "
        + where
        + kind
        + " "
        + Fields.words(header.map())
        + "\n"
        + TlvFields.text(tlvs, NO_NAMES);
  }

  private void describe(Pdu any) {
    switch (any) {
      case Hello hello -> {
        header
            .put("system-id", hello.source())
            .put("circuit-type", hello.circuitType())
            .put("holding-time", hello.holdingTime());
        switch (hello) {
          case LanHello lan -> header.put("priority", lan.priority()).put("lan-id", lan.lanId());
          case PointToPointHello cable -> header.put("local-circuit-id", cable.localCircuitId());
        }
      }
      case Lsp lsp -> {
        header.map().putAll(version(lsp.id(), lsp.sequence(), lsp.checksum()).map());
        // A purge's checksum is not checked (ISO 10589 7.3.16.4).
        header
            .putIfSet("bad-checksum", !lsp.isPurge() && !lsp.checksumHolds())
            .put("lifetime", lsp.lifetime())
            .put("length", lsp.length())
            .put("is-type", lsp.flags().isLevel2Router() ? 2 : 1)
            .putIfSet("attached", lsp.flags().attached())
            .putIfSet("overloaded", lsp.flags().overload());
      }
      case Csnp csnp ->
          header.put("source-id", csnp.source()).put("start", csnp.start()).put("end", csnp.end());
      case Psnp psnp -> header.put("source-id", psnp.source());
      case Pulse pulse -> {
        header
            .map()
            .putAll(
                version(pulse.entry().id(), pulse.entry().sequence(), pulse.entry().checksum())
                    .map());
        header.putIfSet("bad-checksum", !pulse.checksumHolds()).put("scope", pulse.scope());
      }
      case PulseAck ack ->
          header
              .put("source-id", ack.source())
              .put("scope", ack.scope())
              .putIfSet("unsupported", ack.unsupported());
    }
  }

  private static Fields version(LspId id, long sequence, int checksum) {
    return new Fields().put("lsp-id", id).put("sequence", sequence).put("checksum", checksum);
  }
}
