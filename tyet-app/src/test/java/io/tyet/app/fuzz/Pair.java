package io.tyet.app.fuzz;

import io.tyet.app.answer.Answers;
import io.tyet.app.simulation.SimulatedAccess;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.ReachabilityLoss;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Two simulated routers that use most features, joined by a cable and a LAN. */
final class Pair {
  private static final String CONFIG =
      """
      hostname: rN
      net: 49.0001.0000.0000.000N.00
      metric-style: both
      topologies: [ipv6-unicast]
      summaries: [10.0.0.0/8]
      leak: {down: all}
      pulses: true
      te: {router-id: 192.0.2.N, as: 64500, scope: domain}
      large-tlvs: {big-tlv: {glue: header}}
      interfaces:
        e1: {type: point-to-point, hello-padding: never, accept-reverse-metric: true, reverse-metric: 1, tos-metrics: {delay: 3},
          te: {max-reservable-bandwidth: 1Gbps, srlgs: [1], admin-groups: [40], delay: 1ms}}
        e2: {hello-padding: never, accept-reverse-metric: true, tag: 7}
        lo: {inter-as: {remote-as: 1, remote-router-id: 198.51.100.1}}
      instances: [{iid: 1, itids: [1], level: 2, interfaces: {e1: {type: point-to-point, hello-padding: never}}}]
      """;
  private static final List<RouterConfig> CONFIGS = List.of(config(1), config(2));

  final Network network = new Network(1);
  final List<Segment> segments = List.of(network.addSegment(), network.addSegment());
  final List<Frame> sent = new ArrayList<>();

  Pair() {
    for (int n = 1; n <= 2; n++) {
      Router router = network.addRouter("r" + n, CONFIGS.get(n - 1));
      for (int link = 1; link <= 2; link++) {
        router.connect(
            "e" + link,
            segments.get(link - 1),
            Stream.of(
                    "10." + link + ".0." + n + "/24",
                    "fe80::" + n + "/64",
                    "fd0" + link + "::" + n + "/64")
                .map(LinkAddress::parse)
                .toList());
      }
    }
    segments.forEach(segment -> segment.tap(sent::add));
    network.run(Duration.ofMillis(1500));
  }

  /** The distinct PDUs that the routers have sent, and a pulse. */
  List<byte[]> pdus() {
    Pulse pulse =
        Pulse.of(
            Scope.of(Level.L1),
            new LspId(2 << 16),
            1,
            List.of(
                new ReachabilityLoss(
                    false,
                    0,
                    IpPrefix.parse("10.0.0.0/8"),
                    List.of(IpPrefix.parse("10.1.1.1/32")))));
    return Stream.concat(sent.stream().map(Frame::payload), Stream.of(pulse.encode()))
        .map(Octets::of)
        .distinct()
        .map(Octets::toArray)
        .toList();
  }

  Answers answers() {
    return new Answers(new SimulatedAccess(network.router("r1")));
  }

  private static RouterConfig config(int number) {
    try {
      return ConfigFile.read(YamlFile.parse(Path.of("r.yaml"), CONFIG.replace("N", "" + number)));
    } catch (FileException e) {
      throw new UncheckedIOException(e);
    }
  }
}
