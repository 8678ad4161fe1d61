package io.tyet.engine.parts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Splitting and joining, for every type of TLV and every encoding (RFC 9885, and the Big TLV
 * draft).
 */
class SplitTest {
  static LargeTlvConfig encoding(String name) {
    return name.equals("parts")
        ? new LargeTlvConfig(Set.copyOf(LargeTlvConfig.TYPES), null)
        : new LargeTlvConfig(Set.of(), new BigTlv(BigTlv.Glue.valueOf(name), 250, 250, false));
  }

  /** Entries of each type, several of which share a key where parallel links can. */
  static List<Tlv> entries(Random random) {
    List<Tlv> all = new ArrayList<>();
    for (int number = 1; number <= 2; number++) {
      for (int topology : List.of(0, 2)) {
        all.add(
            new ExtendedIsReach(
                topology,
                List.of(
                    new ExtendedIsReach.Entry(new SystemId(7).node(), 10, bulk(random, number)))));
        for (String prefix : List.of("10." + number + ".0.0/17", "2001:db8:" + number + "::/127")) {
          IpPrefix parsed = IpPrefix.parse(prefix);
          all.add(
              new ExtendedIpReach(
                  topology,
                  parsed.family(),
                  List.of(
                      new ExtendedIpReach.Entry(
                          parsed, 5, random.nextBoolean(), false, bulk(random, 0)))));
        }
      }
      all.add(new InterAsLink(IpAddress.parse("10.0.0.9"), 10, true, false, bulk(random, number)));
    }
    return all;
  }

  static Octets bulk(Random random, int link) {
    List<Tlv> subTlvs =
        new ArrayList<>(
            link == 0
                ? List.of()
                : List.of(new OpaqueTlv(6, Octets.of(new byte[] {10, 0, 0, (byte) link}))));
    while (Tlvs.encode(subTlvs).length() <= 600) {
      byte[] value = new byte[random.nextInt(220)];
      random.nextBytes(value);
      subTlvs.add(new OpaqueTlv(100 + subTlvs.size(), Octets.of(value)));
    }
    return Tlvs.encode(subTlvs);
  }

  static List<Object> meaning(Tlv tlv) {
    Part part = Part.of(tlv);
    return List.of(
        part.maker().apply(Octets.EMPTY),
        Tlvs.subTlvs(part.subTlvs()).stream().map(Object::toString).sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts", "ORDER", "KEY", "HEADER"})
  void splittingThenJoiningLosesNothingInAnyOrderAndAcrossFragments(String name) {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      List<Tlv> entries = entries(random);
      List<List<Tlv>> units = new ArrayList<>();
      for (Tlv entry : entries) {
        Split split = Split.of(Part.of(entry), encoding(name), 1492, true);
        assertThat(split.omission()).isNull();
        units.addAll(
            split.ordered() ? List.of(split.tlvs()) : split.tlvs().stream().map(List::of).toList());
      }
      Collections.shuffle(units, random);
      List<List<Tlv>> fragments =
          IntStream.range(0, 40).<List<Tlv>>mapToObj(_ -> new ArrayList<>()).toList();
      units.forEach(unit -> fragments.get(random.nextInt(40)).addAll(unit));
      Map<Integer, Lsp> stored = new TreeMap<>();
      PartIndex index = new PartIndex(_ -> List.copyOf(stored.values()));
      index.readContainers(encoding(name).bigTlv(), true, List::of);
      List<Integer> arrivals = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
      Collections.shuffle(arrivals, random);
      for (int number : arrivals) {
        Lsp lsp =
            Lsp.of(
                Header.DEFAULT,
                Level.L2,
                new SystemId(9).node().fragment(number),
                1,
                1200,
                new LspFlags(3),
                fragments.get(number));
        stored.put(number, lsp);
        index.update(lsp.id(), lsp.tlvs());
      }
      assertThat(
              stored.values().stream()
                  .flatMap(
                      lsp -> Objects.requireNonNullElse(index.tlvs(lsp.id()), lsp.tlvs()).stream())
                  .map(SplitTest::meaning))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(entries.stream().map(SplitTest::meaning).toList());
    }
  }
}
