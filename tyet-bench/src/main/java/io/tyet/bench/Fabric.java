package io.tyet.bench;

import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times a leaf of a fabric. Its spines are scripted, and each has a link to every other leaf. */
final class Fabric {
  private static final int SPINES = 32;
  private static final int LINKS_PER_FRAGMENT = 100;
  private static final int PREFIXES_PER_FAMILY = 10;
  private static final int ROUNDS = 2;
  private static final List<Tlv> BASICS =
      List.of(
          new AreaAddresses(List.of(AreaAddress.parse(SyntheticNetwork.AREA))),
          ProtocolsSupported.of(Family.IPV4, Family.IPV6));

  /** Leaf 0 is the router, and is not counted. */
  private final int leaves;

  private final Testbed bed;
  private final RandomGenerator random = new SplittableRandom(1);
  private Set<Cable> cut = Set.of();
  private long sequence;

  private record Cable(int spine, int leaf) {}

  private Fabric(int leaves, Testbed bed) {
    this.leaves = leaves;
    this.bed = bed;
  }

  static Figures run(String kind, int leaves) throws IOException {
    try (Testbed bed =
        new Testbed(kind, IntStream.range(0, SPINES).mapToObj(Fabric::spineId).toList(), true)) {
      Fabric fabric = new Fabric(leaves, bed);
      fabric.synchronise();
      for (int round = 0; round < ROUNDS; round++) {
        fabric.cutLinks("one far link", 1, 1);
        fabric.cutLinks("200 far links", 100, 2);
        fabric.overloadSpine();
      }
      bed.measureProcesses();
      return bed.figures;
    }
  }

  private void synchronise() throws IOException {
    List<Lsp> database = new ArrayList<>();
    for (int spine = 0; spine < SPINES; spine++) {
      for (int fragment = 0; fragment <= leaves / LINKS_PER_FRAGMENT; fragment++) {
        database.add(spine(spine, fragment, false));
      }
    }
    IntStream.rangeClosed(1, leaves).mapToObj(this::leaf).forEach(database::add);
    bed.idle(Duration.ofSeconds(3));
    long began = change("sync", database, sampleOfLeaves(), SPINES);
    bed.figures.note("reflood", began, bed.awaitFlooding(database));
  }

  /** Takes so many links from each of some leaves, and then gives them back. */
  private void cutLinks(String figure, int leafCount, int linkCount) throws IOException {
    List<Integer> some = random.ints(1, leaves + 1).distinct().limit(leafCount).boxed().toList();
    Set<Cable> cables = new LinkedHashSet<>();
    some.forEach(leaf ->
        random
            .ints(0, SPINES)
            .distinct()
            .limit(linkCount)
            .forEach(spine -> cables.add(new Cable(spine, leaf))));
    for (boolean down : List.of(true, false)) {
      cut = down ? cables : Set.of();
      List<Lsp> lsps = new ArrayList<>();
      cables.stream()
          .map(each -> List.of(each.spine, each.leaf / LINKS_PER_FRAGMENT))
          .distinct()
          .forEach(each -> lsps.add(spine(each.getFirst(), each.getLast(), false)));
      some.forEach(leaf -> lsps.add(leaf(leaf)));
      change(figure, lsps, some, down ? SPINES - linkCount : SPINES);
    }
  }

  private void overloadSpine() throws IOException {
    for (boolean overloaded : List.of(true, false)) {
      change(
          "one spine",
          List.of(spine(SPINES - 1, 0, overloaded)),
          sampleOfLeaves(),
          overloaded ? SPINES - 1 : SPINES);
    }
  }

  /**
   * Times some LSPs until the last route of each family to some leaves has so many paths, and tells
   * when it began.
   */
  private long change(String figure, List<Lsp> lsps, List<Integer> watched, int paths)
      throws IOException {
    List<IpPrefix> prefixes =
        watched.stream()
            .flatMap(leaf ->
                Stream.of(Family.values())
                    .map(family -> prefix(leaf, family, PREFIXES_PER_FAMILY - 1)))
            .toList();
    bed.idle(Duration.ofSeconds(2));
    long began = bed.send(lsps);
    bed.figures.note(figure, began, bed.awaitRoutes("r", prefixes, links -> links.size() == paths));
    return began;
  }

  private List<Integer> sampleOfLeaves() {
    return IntStream.rangeClosed(1, 20).mapToObj(i -> i * leaves / 20).toList();
  }

  private Lsp spine(int spine, int fragment, boolean overloaded) {
    List<Tlv> tlvs = new ArrayList<>(fragment == 0 ? BASICS : List.of());
    tlvs.addAll(
        links(
            IntStream.range(
                    fragment * LINKS_PER_FRAGMENT,
                    Math.min((fragment + 1) * LINKS_PER_FRAGMENT, leaves + 1))
                .filter(leaf -> !cut.contains(new Cable(spine, leaf)))
                .mapToObj(Fabric::leafId)));
    return lsp(spineId(spine).node().fragment(fragment), overloaded, tlvs);
  }

  private Lsp leaf(int leaf) {
    List<Tlv> tlvs = new ArrayList<>(BASICS);
    tlvs.addAll(
        links(
            IntStream.range(0, SPINES)
                .filter(spine -> !cut.contains(new Cable(spine, leaf)))
                .mapToObj(Fabric::spineId)));
    for (Family family : Family.values()) {
      tlvs.add(
          new ExtendedIpReach(
              family,
              IntStream.range(0, PREFIXES_PER_FAMILY)
                  .mapToObj(i ->
                      new ExtendedIpReach.Entry(
                          prefix(leaf, family, i), 10, false, false, Octets.EMPTY))
                  .toList()));
    }
    return lsp(leafId(leaf).node().fragment(0), false, tlvs);
  }

  private static List<Tlv> links(Stream<SystemId> neighbors) {
    return neighbors
        .map(each -> new ExtendedIsReach.Entry(each.node(), 10))
        .gather(Gatherers.windowFixed(23))
        .<Tlv>map(ExtendedIsReach::new)
        .toList();
  }

  private Lsp lsp(LspId id, boolean overloaded, List<Tlv> tlvs) {
    return Lsp.of(
        Header.DEFAULT,
        Level.L2,
        id,
        ++sequence,
        60_000,
        LspFlags.of(Levels.BOTH).withOverload(overloaded),
        tlvs);
  }

  private static IpPrefix prefix(int leaf, Family family, int index) {
    int number = leaf * PREFIXES_PER_FAMILY + index;
    return family == Family.IPV4
        ? SyntheticNetwork.prefix(number)
        : new IpPrefix(family, 0xFD01L << 48 | (long) number << 16, 0, 48);
  }

  private static SystemId spineId(int spine) {
    return new SystemId(100 + spine);
  }

  private static SystemId leafId(int leaf) {
    return leaf == 0 ? SyntheticNetwork.ROUTER : new SystemId(1_000 + leaf);
  }
}
