package io.tyet.app.show;

import io.tyet.app.yaml.Names;
import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.InterDomainInfo;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.LspBufferSize;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixNeighbors;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.PurgeOrigin;
import io.tyet.wire.tlv.RouterFingerprint;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each kind of TLV holds, for output. */
final class TlvFields {

  private TlvFields() {}

  static Fields of(Tlv any, Hostnames names) {
    Function<String, Fields> named = name -> new Fields().put("type", any.type()).put("name", name);
    if (AuthenticationInfo.mayHoldASecret(any)) {
      return named
          .apply("authentication")
          .putIfSet("method", any instanceof AuthenticationInfo ? any.toString() : null);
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
          inTopology(named.apply("extended-is-reachability"), tlv.topology())
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry ->
                          TeFields.attributes(
                              neighbor(entry.neighbor(), names).put("metric", entry.metric()),
                              LinkAttributes.of(entry.subTlvs())))
                      .toList());
      case ExtendedIpReach tlv ->
          inTopology(
                  named.apply(
                      tlv.family() == Family.IPV4
                          ? "extended-ip-reachability"
                          : "ipv6-reachability"),
                  tlv.topology())
              .put("entries", tlv.entries().stream().map(TlvFields::prefix).toList());
      case IsReach tlv ->
          named
              .apply("is-reachability")
              .putIfSet("virtual", tlv.virtual())
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry -> metrics(neighbor(entry.neighbor(), names), entry.metrics()))
                      .toList());
      case IpReach tlv ->
          named
              .apply(tlv.external() ? "ip-external-reachability" : "ip-internal-reachability")
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry ->
                          metrics(
                              new Fields()
                                  .put(
                                      "prefix",
                                      entry
                                          .prefix()
                                          .map(IpPrefix::toString)
                                          .orElse(entry.address() + "/" + entry.mask())),
                              entry.metrics()))
                      .toList());
      case EndSystems tlv ->
          named
              .apply("end-systems")
              .put(
                  "entries",
                  tlv.systems().stream()
                      .map(system -> metrics(new Fields().put("system-id", system), tlv.metrics()))
                      .toList());
      case PrefixNeighbors tlv ->
          named
              .apply("prefix-neighbors")
              .put(
                  "entries",
                  tlv.prefixes().stream()
                      .map(prefix -> metrics(new Fields().put("prefix", prefix), tlv.metrics()))
                      .toList());
      case InterDomainInfo tlv ->
          tlv.asNumber().isPresent()
              ? named
                  .apply("inter-domain-info")
                  .put("kind", "as-number")
                  .put("as", tlv.asNumber().getAsInt())
              : named
                  .apply("inter-domain-info")
                  .put(
                      "kind",
                      tlv.kind() == InterDomainInfo.LOCAL ? "local" : Integer.toString(tlv.kind()))
                  .put("value", tlv.information());
      case PurgeOrigin tlv ->
          named
              .apply("purge-origin")
              .put("system-id", tlv.inserter())
              .putIfSet("received-from", tlv.receivedFrom());
      case RouterFingerprint tlv ->
          named
              .apply("router-fingerprint")
              .put("fingerprint", tlv.fingerprint())
              .putIfSet("start-up", tlv.starting())
              .putIfSet("autoconfigured", tlv.autoconfigured());
      case InstanceId tlv ->
          named.apply("instance").put("iid", tlv.iid()).put("itids", tlv.itids());
      case MultiTopology tlv ->
          named
              .apply("topologies")
              .put(
                  "entries",
                  tlv.entries().stream()
                      .map(entry ->
                          new Fields()
                              .put("topology", new Topology(entry.id()))
                              .putIfSet("overloaded", entry.overloaded())
                              .putIfSet("attached", entry.attached()))
                      .toList());
      case MalformedTlv tlv ->
          named.apply("malformed").put("reason", tlv.reason()).put("value", tlv.value());
      default ->
          Objects.requireNonNullElseGet(
              TeFields.of(any, named), () -> CircuitTlvFields.of(any, named));
    };
  }

  /** A line for each TLV, and one for each of its entries. */
  static String text(List<Tlv> tlvs, Hostnames names) {
    StringBuilder text = new StringBuilder();
    for (Tlv tlv : tlvs) {
      Map<String, @Nullable Object> fields = of(tlv, names).map();
      text.append("  ")
          .append(fields.remove("name"))
          .append(" (")
          .append(fields.remove("type"))
          .append(")");
      Object entries = fields.remove("entries");
      text.append(fields.isEmpty() ? "" : ": " + Fields.words(fields)).append('\n');
      if (entries instanceof List<?> list) {
        list.forEach(entry -> text.append("    ").append(Fields.words(entry)).append('\n'));
      }
    }
    return text.toString();
  }

  private static Fields inTopology(Fields fields, int topology) {
    return topology == 0 ? fields : fields.put("topology", new Topology(topology));
  }

  private static Fields neighbor(NodeId node, Hostnames names) {
    return new Fields().put("neighbor", node).putIfSet("hostname", names.find(node.system()));
  }

  private static Fields prefix(ExtendedIpReach.Entry entry) {
    return new Fields()
        .put("prefix", entry.prefix())
        .put("metric", entry.metric())
        .putIfSet("down", entry.down())
        .putIfSet("external", entry.external() || PrefixAttributes.of(entry.subTlvs()).isExternal())
        .putIfSet("tags", RouteViews.tags(PrefixAttributes.of(entry.subTlvs()).tags()))
        .putIfSet("sub-tlvs", entry.subTlvs());
  }

  private static Fields metrics(Fields entry, NarrowMetrics metrics) {
    entry.put("metric", metrics.get(MetricKind.DEFAULT));
    MetricKind.optional().stream()
        .filter(metrics::has)
        .forEach(kind -> entry.put(Names.of(kind), metrics.get(kind)));
    return entry
        .putIfSet("external-metric", metrics.isExternal())
        .putIfSet("down", metrics.isDown());
  }

  private static String protocol(int nlpid) {
    return Stream.of(Family.values())
        .filter(family -> family.nlpid() == nlpid)
        .map(Names::of)
        .findFirst()
        .orElse(nlpid == 0x81 ? "clnp" : "0x" + Integer.toHexString(nlpid));
  }
}
