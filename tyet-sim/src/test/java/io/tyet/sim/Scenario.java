package io.tyet.sim;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network under construction. Router number N has system ID N, 10.0.0.N and fd00::N. */
abstract class Scenario {
  Network network = new Network(1);
  final List<Box> boxes = new ArrayList<>();
  private int segments;

  /** A router whose settings a test can change piece by piece. */
  final class Box {
    final int number = boxes.size() + 1;
    final SystemId id = new SystemId(number);
    final RouterConfig.Builder settings = RouterConfig.builder();
    final Map<String, InterfaceConfig.Builder> interfaces = new LinkedHashMap<>();
    final List<Event> events = new ArrayList<>();
    final String loopback = "10.0.0." + number + "/32";
    final String loopback6 = "fd00::" + number + "/128";
    final Router router;

    Box(String area, Consumer<RouterConfig.Builder> more) {
      more.accept(settings.hostname("r" + number).net(area + "." + id + ".00"));
      interfaces.put("lo", InterfaceConfig.builder("lo").passive(true));
      router = network.addRouter("r" + number, config());
      router.onEvent(events::add);
      addresses("lo", "127.0.0.1/8", "::1/128", loopback, loopback6);
      boxes.add(this);
    }

    @Override
    public String toString() {
      return "r" + number;
    }

    RouterConfig config() {
      return settings
          .interfaces(interfaces.values().stream().map(InterfaceConfig.Builder::build).toList())
          .build();
    }

    void reload(Consumer<RouterConfig.Builder> change) {
      change.accept(settings);
      router.configure(config());
    }

    void reload(String name, Consumer<InterfaceConfig.Builder> change) {
      reload(_ -> change.accept(interfaces.get(name)));
    }

    void addresses(String name, String... addresses) {
      router.setAddresses(name, Stream.of(addresses).map(LinkAddress::parse).toList());
    }

    /** Adds the next of e1, e2 and so on. */
    Port join(Segment segment, int subnet, Consumer<InterfaceConfig.Builder> more) {
      String name = "e" + interfaces.size();
      interfaces.put(name, InterfaceConfig.builder(name));
      reload(name, more);
      int host = segment.ports().size() + 1;
      return router.connect(
          name,
          segment,
          List.of(
              LinkAddress.parse(
                  "172." + (16 + subnet / 256) + "." + subnet % 256 + "." + host + "/24"),
              LinkAddress.parse("fe80::" + host + "/64")));
    }

    RouterState state() {
      return router.state();
    }

    List<NeighborStatus> up() {
      return state().neighbors().stream().filter(NeighborStatus::up).toList();
    }

    Optional<Route> route(String prefix) {
      return state().routes().stream()
          .filter(route ->
              route.kind() == MetricKind.DEFAULT && route.prefix().equals(IpPrefix.parse(prefix)))
          .findFirst();
    }

    long metric(String prefix) {
      return route(prefix).orElseThrow().metric();
    }

    List<NextHop> hops(String prefix) {
      NextHops hops =
          router
              .forwardingTable()
              .get(new RouteKey(router.config().table(), IpPrefix.parse(prefix)));
      return hops == null ? List.of() : hops.list();
    }

    /** The interfaces that the forwarding table has for a prefix. */
    List<String> via(String prefix) {
      return hops(prefix).stream().map(NextHop::interfaceName).toList();
    }

    /** The interfaces for a prefix and type of service, with no falling back. */
    List<String> via(String prefix, int tos) {
      NextHops hops =
          router
              .forwardingTable()
              .get(new RouteKey(router.config().table(), IpPrefix.parse(prefix), tos));
      return hops == null ? List.of() : hops.list().stream().map(NextHop::interfaceName).toList();
    }

    /** What this router's own LSPs say of a prefix, in wide entries. */
    List<ExtendedIpReach.Entry> advertised(Level level, String prefix) {
      return prefixesIn(lsps(level), id).stream()
          .filter(entry -> entry.prefix().equals(IpPrefix.parse(prefix)))
          .toList();
    }

    /** The values of one type of TLV in fragment 0, in hexadecimal. */
    List<String> hex(Level level, int type) {
      return own(level).tlvs().stream()
          .filter(tlv -> tlv.type() == type)
          .map(tlv -> tlv.value().toString())
          .toList();
    }

    List<Lsp> lsps(Level level) {
      return state().database(level).stream().map(LspStatus::lsp).toList();
    }

    Optional<Lsp> lsp(Level level, LspId lspId) {
      return lsps(level).stream().filter(lsp -> lsp.id().equals(lspId)).findFirst();
    }

    Lsp own(Level level) {
      return lsp(level, state().config().system().node().fragment(0)).orElseThrow();
    }

    long count(Counter counter) {
      return state().counters().get(counter);
    }

    List<Problem.Kind> problems() {
      return state().problems().stream().map(Problem::kind).toList();
    }

    <T> List<T> events(Class<T> kind) {
      return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
  }

  void restartWith(long seed) {
    network = new Network(seed);
    boxes.clear();
    segments = 0;
  }

  Box router() {
    return router(Levels.L2, "49.0001");
  }

  Box router(Levels levels, String area) {
    return new Box(area, config -> config.levels(levels));
  }

  Box router(Consumer<RouterConfig.Builder> settings) {
    return new Box("49.0001", config -> settings.accept(config.levels(Levels.L2)));
  }

  Segment cable(Box a, Box b) {
    return cable(a, b, 10);
  }

  Segment cable(Box a, Box b, int metric) {
    return segment(settings -> settings.type(CircuitType.POINT_TO_POINT).metric(metric), a, b);
  }

  Segment lan(Box... members) {
    return segment(_ -> {}, members);
  }

  Segment segment(Consumer<InterfaceConfig.Builder> settings, Box... members) {
    Segment segment = network.addSegment();
    segments++;
    for (Box member : members) {
      member.join(segment, segments, settings);
    }
    return segment;
  }

  /** A scripted level 2 neighbour at the end of a new cable, with the adjacency up. */
  Peer peer(Box box, int system) {
    return peer(box, system, Level.L2);
  }

  Peer peer(Box box, int system, Level level) {
    Peer peer =
        new Peer(
            network, segment(settings -> settings.type(CircuitType.POINT_TO_POINT), box), system);
    peer.level = level;
    peer.addresses = List.of("172.16." + segments + ".2", "fe80::2");
    run(1);
    return peer;
  }

  void run(double seconds) {
    network.run(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  /** The PDUs of a kind that are sent on a segment from now on. */
  static <T extends Pdu> List<T> record(Segment segment, Class<T> kind) {
    List<T> sent = new ArrayList<>();
    segment.tap(
        frame -> Peer.decode(frame).filter(kind::isInstance).map(kind::cast).ifPresent(sent::add));
    return sent;
  }

  static List<String> versions(Box box, Level level) {
    return box.lsps(level).stream()
        .filter(lsp -> !lsp.isPurge())
        .map(lsp -> lsp.id() + " " + lsp.sequence() + " " + lsp.checksum())
        .toList();
  }

  static List<ExtendedIpReach.Entry> prefixesIn(List<Lsp> lsps, SystemId system) {
    return lsps.stream()
        .filter(lsp -> lsp.id().system().equals(system))
        .flatMap(lsp ->
            Tlvs.entries(lsp.tlvs(), ExtendedIpReach.class, ExtendedIpReach::entries).stream())
        .toList();
  }

  /** So many /32 addresses, none of which is a router's loopback. */
  static String[] hosts(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "100." + (64 + i / 65536) + "." + i / 256 % 256 + "." + i % 256 + "/32")
        .toArray(String[]::new);
  }

  static PolicyRule rule(
      String prefix, int shortest, int longest, boolean accept, RouteAttributes set) {
    return new PolicyRule(
        List.of(new PolicyRule.PrefixRange(IpPrefix.parse(prefix), shortest, longest)),
        Set.of(),
        Set.of(),
        accept,
        set);
  }

  static Policy setting(RouteAttributes set) {
    return new Policy(List.of(new PolicyRule(List.of(), Set.of(), Set.of(), true, set)));
  }

  static ForeignRoute staticRoute(String prefix) {
    return new ForeignRoute(RouterConfig.MAIN_TABLE, IpPrefix.parse(prefix), 4, false);
  }

  static Redistribution statics(Levels levels, Policy policy) {
    return new Redistribution(
        Set.of(new RouteSource.Protocol(4)), RouterConfig.MAIN_TABLE, levels, policy);
  }

  /** What becomes of packets from a router to a prefix's first address, along every equal path. */
  Set<Forwarding.Fate> fates(Box from, String prefix) {
    return new Forwarding(boxes).fates(from, IpPrefix.parse(prefix).address(), 0);
  }

  static List<String> messages(Box box) {
    return box.state().problems().stream().map(Problem::toString).toList();
  }
}
