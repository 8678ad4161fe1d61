package io.tyet.app.show;

import io.tyet.app.yaml.Names;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LspBufferSize;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each kind of TLV in an LSP holds, for output. */
final class TlvFields {
  private static final int AUTHENTICATION = 10;
  private static final int OLD_AUTHENTICATION = 133;

  private TlvFields() {}

  static Fields of(Tlv any, Hostnames names) {
    Function<String, Fields> named = name -> new Fields().put("type", any.type()).put("name", name);
    // These may hold a password in the clear.
    if (any.type() == AUTHENTICATION || any.type() == OLD_AUTHENTICATION) {
      return named.apply("authentication");
    }
    return switch (any) {
      case AreaAddresses tlv -> named.apply("area-addresses").put("areas", tlv.areas());
      case LspBufferSize tlv -> named.apply("lsp-buffer-size").put("size", tlv.size());
      case ProtocolsSupported tlv ->
          named
              .apply("protocols-supported")
              .put(
                  "protocols",
                  IntStream.range(0, tlv.value().length())
                      .mapToObj(i -> protocol(tlv.value().get(i)))
                      .toList());
      case Hostname tlv -> named.apply("hostname").put("hostname", tlv.name());
      case InterfaceAddresses tlv ->
          named.apply(Names.of(tlv.family()) + "-addresses").put("addresses", tlv.addresses());
      case ExtendedIsReach tlv ->
          named
              .apply("extended-is-reachability")
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry ->
                          neighbor(entry.neighbor(), names)
                              .put("metric", entry.metric())
                              .putIfSet("sub-tlvs", entry.subTlvs()))
                      .toList());
      case ExtendedIpReach tlv ->
          named
              .apply(tlv.family() == Family.IPV4 ? "extended-ip-reachability" : "ipv6-reachability")
              .put("entries", tlv.entries().stream().map(TlvFields::prefix).toList());
      case MalformedTlv tlv ->
          named.apply("malformed").put("reason", tlv.reason()).put("value", tlv.value());
      default -> named.apply("unknown").put("value", any.value());
    };
  }

  private static Fields neighbor(NodeId node, Hostnames names) {
    return new Fields().put("neighbor", node).putIfSet("hostname", names.find(node.system()));
  }

  private static Fields prefix(ExtendedIpReach.Entry entry) {
    return new Fields()
        .put("prefix", entry.prefix())
        .put("metric", entry.metric())
        .putIfSet("down", entry.down())
        .putIfSet("external", entry.external())
        .putIfSet("sub-tlvs", entry.subTlvs());
  }

  private static String protocol(int nlpid) {
    return Stream.of(Family.values())
        .filter(family -> family.nlpid() == nlpid)
        .map(Names::of)
        .findFirst()
        .orElse(nlpid == 0x81 ? "clnp" : "0x" + Integer.toHexString(nlpid));
  }
}
