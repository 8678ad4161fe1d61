package io.tyet.app.rehearsal;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LspEntries;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The LSPs of a made-up level 2 network, for rehearsals and benchmarks: a ring with random chords
 * and ten prefixes a node. The router has two neighbours, and each of those reaches two gateways.
 */
public final class SyntheticNetwork {
  public static final SystemId ROUTER = new SystemId(1);
  public static final List<SystemId> NEIGHBORS = List.of(new SystemId(2), new SystemId(3));
  public static final String AREA = "49.0001";
  public static final int PREFIXES_PER_NODE = 10;

  private static final int FIRST_NODE = 16;
  private static final List<Tlv> BASICS =
      List.of(
          new AreaAddresses(List.of(AreaAddress.parse(AREA))), ProtocolsSupported.of(Family.IPV4));

  private final List<List<ExtendedIsReach.Entry>> links = new ArrayList<>();
  private long sequence;

  public SyntheticNetwork(int nodes) {
    IntStream.range(0, nodes).forEach(_ -> links.add(new ArrayList<>()));
    RandomGenerator random = new SplittableRandom(nodes);
    for (int node = 0; node < nodes; node++) {
      for (int other : new int[] {(node + 1) % nodes, (node + random.nextInt(1, nodes)) % nodes}) {
        int metric = random.nextInt(10, 100);
        links.get(node).add(new ExtendedIsReach.Entry(id(other), metric));
        links.get(other).add(new ExtendedIsReach.Entry(id(node), metric));
      }
    }
    for (SystemId neighbor : NEIGHBORS) {
      Stream.of(0, nodes / 2)
          .forEach(
              gateway -> links.get(gateway).add(new ExtendedIsReach.Entry(neighbor.node(), 10)));
    }
  }

  /** The prefix of a number. Those past ten times the nodes are in no LSP unless they are added. */
  public static IpPrefix prefix(int number) {
    return IpPrefix.of(
        IpAddress.of(ByteBuffer.allocate(4).putInt((11 << 24) + 16 * number).array()), 28);
  }

  public List<Lsp> database() {
    return IntStream.range(0, links.size()).mapToObj(node -> node(node, List.of())).toList();
  }

  /** The next version of a node's LSP, with more prefixes than its own. */
  public Lsp node(int node, List<IpPrefix> more) {
    List<ExtendedIpReach.Entry> prefixes =
        Stream.concat(
                IntStream.range(0, PREFIXES_PER_NODE)
                    .mapToObj(i -> prefix(node * PREFIXES_PER_NODE + i)),
                more.stream())
            .map(each -> new ExtendedIpReach.Entry(each, 10, false, false, Octets.EMPTY))
            .toList();
    return lsp(
        id(node), new ExtendedIsReach(links.get(node)), new ExtendedIpReach(Family.IPV4, prefixes));
  }

  /** The next version of neighbour 0's or 1's LSP, with its metrics to the two gateways. */
  public Lsp neighbor(int side, int first, int second) {
    return lsp(
        NEIGHBORS.get(side).node(),
        new ExtendedIsReach(
            List.of(
                new ExtendedIsReach.Entry(ROUTER.node(), 10),
                new ExtendedIsReach.Entry(id(0), first),
                new ExtendedIsReach.Entry(id(links.size() / 2), second))));
  }

  /** A neighbour's hello, in answer to the router's last, if there has been one. */
  public static Pdu hello(SystemId neighbor, List<IpAddress> addresses, @Nullable Hello heard) {
    ThreeWayHandshake theirs =
        heard == null ? null : Tlvs.first(heard.tlvs(), ThreeWayHandshake.class).orElse(null);
    ThreeWayHandshake ours =
        theirs == null
            ? new ThreeWayHandshake(ThreeWayHandshake.State.DOWN, 1L, null, null)
            : new ThreeWayHandshake(
                theirs.state() == ThreeWayHandshake.State.DOWN
                    ? ThreeWayHandshake.State.INITIALIZING
                    : ThreeWayHandshake.State.UP,
                1L,
                ROUTER,
                theirs.circuitId());
    return new PointToPointHello(
        Header.DEFAULT,
        Levels.L2,
        neighbor,
        600,
        1,
        Stream.concat(
                Stream.of(
                    BASICS.getFirst(),
                    ProtocolsSupported.of(
                        addresses.stream().map(IpAddress::family).toArray(Family[]::new)),
                    ours),
                addresses.stream()
                    .<Tlv>map(each -> new InterfaceAddresses(each.family(), List.of(each))))
            .toList());
  }

  /** A neighbour's acknowledgements. */
  public static List<Pdu> acknowledge(SystemId neighbor, List<LspEntry> entries) {
    return Tlvs.split(entries, LspEntry.SIZE, LspEntries::new).stream()
        .gather(Gatherers.windowFixed(6))
        .<Pdu>map(tlvs -> new Psnp(Header.DEFAULT, Level.L2, neighbor.node(), tlvs))
        .toList();
  }

  private Lsp lsp(NodeId node, Tlv... tlvs) {
    return Lsp.of(
        Header.DEFAULT,
        Level.L2,
        node.fragment(0),
        ++sequence,
        60_000,
        LspFlags.of(Levels.BOTH),
        Stream.concat(BASICS.stream(), Stream.of(tlvs)).toList());
  }

  private static NodeId id(int node) {
    return new SystemId(FIRST_NODE + node).node();
  }
}
