package io.tyet.sim;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.LspEntries;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.ThreeWayHandshake.State;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A scripted neighbour. It keeps an adjacency up, acknowledges, and floods only what it is told.
 */
final class Peer {
  static final List<Tlv> BASICS =
      List.of(
          new AreaAddresses(List.of(AreaAddress.parse("49.0001"))),
          ProtocolsSupported.of(Family.IPV4, Family.IPV6));

  final Port port;
  final SystemId id;
  final List<Pdu> heard = new ArrayList<>();
  Level level = Level.L2;
  List<Tlv> helloTlvs = BASICS;
  List<String> addresses = List.of();
  long circuitId = 1;
  boolean threeWay = true;
  boolean acknowledges = true;
  boolean silent;

  /** Set to speak on a LAN. */
  NodeId lanId;

  int priority;

  private final Network network;
  private final Map<LspId, Long> sequences = new HashMap<>();
  private Hello lastHello;
  private MacAddress router;

  Peer(Network network, Segment segment, int system) {
    this.network = network;
    this.id = new SystemId(system);
    this.port = segment.attach(this::receive);
    network.after(Duration.ZERO, this::tick);
  }

  static Optional<Pdu> decode(Frame frame) {
    try {
      return Optional.of(Pdu.decode(frame.payload()));
    } catch (MalformedException notIsis) {
      return Optional.empty();
    }
  }

  static Tlv link(int system, int metric) {
    return link(new SystemId(system).node(), metric);
  }

  static Tlv link(NodeId node, int metric) {
    return new ExtendedIsReach(List.of(new ExtendedIsReach.Entry(node, metric)));
  }

  static Tlv prefix(String text, long metric) {
    return prefix(text, metric, false);
  }

  static Tlv prefix(String text, long metric, boolean down) {
    IpPrefix prefix = IpPrefix.parse(text);
    return new ExtendedIpReach(
        prefix.family(),
        List.of(new ExtendedIpReach.Entry(prefix, metric, down, false, Octets.EMPTY)));
  }

  /** A narrow link, with its four metric octets in hexadecimal. */
  static Tlv narrowLink(int system, String metrics) {
    return raw(2, "00" + metrics + HexFormat.of().toHexDigits(system, 12) + "00");
  }

  /** TLV 128 or 130 for 192.0.2.0/24, with its four metric octets in hexadecimal. */
  static Tlv narrowPrefix(int type, String metrics) {
    return raw(type, metrics + "c0000200 ffffff00");
  }

  static Tlv raw(int type, String hex) {
    return new OpaqueTlv(type, Octets.ofHex(hex.replace(" ", "")));
  }

  static LspId lspId(int system, int fragment) {
    return new SystemId(system).node().fragment(fragment);
  }

  <T> List<T> heard(Class<T> kind) {
    return heard.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  List<Lsp> copiesOf(LspId lspId) {
    return heard(Lsp.class).stream().filter(lsp -> lsp.id().equals(lspId)).toList();
  }

  List<LspEntry> psnpEntries() {
    return heard(Psnp.class).stream().flatMap(psnp -> psnp.entries().stream()).toList();
  }

  /** Set to sign everything that is built from now on. */
  Signer signer;

  List<Tlv> withBlank(List<Tlv> tlvs) {
    return signer == null ? tlvs : Stream.concat(tlvs.stream(), Stream.of(signer.blank())).toList();
  }

  void send(Pdu pdu) {
    send(signer == null ? pdu.encode() : signer.sign(pdu.encode()));
  }

  void send(byte[] pdu) {
    port.send(
        new Frame(
            lanId == null ? MacAddress.ALL_IS : MacAddress.allRouters(level), port.mac(), pdu));
  }

  Lsp send(LspId lspId, long sequence, int lifetime, Tlv... tlvs) {
    Lsp lsp =
        Lsp.of(
            Header.DEFAULT,
            level,
            lspId,
            sequence,
            lifetime,
            LspFlags.of(Levels.BOTH),
            withBlank(List.of(tlvs)));
    send(lsp);
    return lsp;
  }

  /** Sends the next version of a router's fragment 0. */
  Lsp originate(int system, Tlv... tlvs) {
    return originate(lspId(system, 0), LspFlags.of(Levels.BOTH), tlvs);
  }

  Lsp originate(LspId lspId, LspFlags flags, Tlv... tlvs) {
    boolean first = lspId.fragment() == 0 && !lspId.node().isPseudonode();
    Lsp lsp =
        Lsp.of(
            Header.DEFAULT,
            level,
            lspId,
            sequences.merge(lspId, 1L, Long::sum),
            1200,
            flags,
            withBlank(
                Stream.concat(first ? BASICS.stream() : Stream.of(), Stream.of(tlvs)).toList()));
    send(lsp);
    return lsp;
  }

  void sendCsnp(LspEntry... entries) {
    send(
        new Csnp(
            Header.DEFAULT,
            level,
            id.node(),
            LspId.FIRST,
            LspId.LAST,
            withBlank(Tlvs.split(List.of(entries), LspEntry.SIZE, LspEntries::new))));
  }

  /** Forgets the router, as a restart would. */
  void forget() {
    lastHello = null;
  }

  void hello() {
    List<Tlv> tlvs = new ArrayList<>(withBlank(helloTlvs));
    addresses.stream()
        .map(IpAddress::parse)
        .forEach(address -> tlvs.add(new InterfaceAddresses(address.family(), List.of(address))));
    if (lanId != null) {
      tlvs.add(new LanNeighbors(lastHello == null ? List.of() : List.of(router)));
      send(new LanHello(Header.DEFAULT, level, Levels.of(level), id, 10, priority, lanId, tlvs));
      return;
    }
    if (threeWay && lastHello == null) {
      tlvs.add(new ThreeWayHandshake(State.DOWN, circuitId, null, null));
    } else if (threeWay) {
      ThreeWayHandshake theirs =
          Tlvs.first(lastHello.tlvs(), ThreeWayHandshake.class).orElseThrow();
      tlvs.add(
          new ThreeWayHandshake(
              theirs.state() == State.DOWN ? State.INITIALIZING : State.UP,
              circuitId,
              lastHello.source(),
              theirs.circuitId()));
    }
    send(new PointToPointHello(Header.DEFAULT, Levels.of(level), id, 10, 1, tlvs));
  }

  private static List<Tlv> handshake(Hello hello) {
    return hello.tlvs().stream()
        .filter(tlv -> tlv instanceof ThreeWayHandshake || tlv instanceof LanNeighbors)
        .toList();
  }

  private void tick() {
    if (!silent) {
      hello();
    }
    network.after(Duration.ofSeconds(1), this::tick);
  }

  private void receive(Frame frame) {
    Pdu pdu = decode(frame).orElse(null);
    // The router under test has the segment's first port. Scripted neighbours ignore each other.
    if (pdu == null || !frame.source().equals(port.segment().ports().getFirst().mac())) {
      return;
    }
    heard.add(pdu);
    if (pdu instanceof Hello hello) {
      boolean news = lastHello == null || !handshake(lastHello).equals(handshake(hello));
      lastHello = hello;
      router = frame.source();
      if (news && !silent) {
        hello();
      }
    } else if (pdu instanceof Lsp lsp && acknowledges && lanId == null) {
      send(
          new Psnp(
              Header.DEFAULT,
              level,
              id.node(),
              withBlank(List.of(new LspEntries(List.of(lsp.entry()))))));
    }
  }
}
