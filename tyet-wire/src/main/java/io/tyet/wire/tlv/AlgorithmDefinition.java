package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sub-TLV 26 of TLV 242, which defines a flexible algorithm (RFC 9350 5.1, 6). */
public record AlgorithmDefinition(
    int algorithm, int metricType, int calculationType, int priority, Octets subTlvs)
    implements Tlv {
  public static final int TYPE = 26;
  public static final int FIRST = 128;
  public static final int IGP_METRIC = 0;
  public static final int DELAY_METRIC = 1;
  public static final int TE_METRIC = 2;
  public static final int EXCLUDE = 1;
  public static final int INCLUDE_ANY = 2;
  public static final int INCLUDE_ALL = 3;
  public static final int FLAGS = 4;
  public static final int EXCLUDE_SRLGS = 5;

  /**
   * The constraint of a type, from {@link #EXCLUDE} to {@link #INCLUDE_ALL}, with at least one
   * group.
   */
  public static Tlv constraint(int type, Set<Integer> groups) {
    return new OpaqueTlv(
        type, LinkAttributes.builder().groups(groups).build().subTlvs().getLast().value());
  }

  static AlgorithmDefinition read(OctetReader in) throws MalformedException {
    AlgorithmDefinition definition =
        new AlgorithmDefinition(in.u8(), in.u8(), in.u8(), in.u8(), in.rest());
    List<Tlv> known =
        Tlvs.subTlvs(definition.subTlvs).stream()
            .filter(each -> each.type() >= EXCLUDE && each.type() <= EXCLUDE_SRLGS)
            .toList();
    if (definition.algorithm < FIRST
        || known.stream().map(Tlv::type).distinct().count() < known.size()
        || known.stream()
            .anyMatch(each -> each.type() != FLAGS && each.value().length() % 4 != 0)) {
      throw new MalformedException("the definition is not valid");
    }
    return definition;
  }

  /** The administrative groups of a constraint. If it is repeated, the first counts. */
  public SortedSet<Integer> groups(int type) {
    return LinkAttributes.bits(values(type).findFirst().orElse(Octets.EMPTY));
  }

  public List<Long> excludedSrlgs() {
    return values(EXCLUDE_SRLGS)
        .flatMap(
            value -> IntStream.range(0, value.length() / 4).mapToObj(i -> value.unsigned(4 * i, 4)))
        .toList();
  }

  /** The octets of the flags, of which the first bit asks for prefix metrics. */
  public Octets flags() {
    return values(FLAGS).findFirst().orElse(Octets.EMPTY);
  }

  public List<Tlv> unknown() {
    return Tlvs.subTlvs(subTlvs).stream()
        .filter(each -> each.type() < EXCLUDE || each.type() > EXCLUDE_SRLGS)
        .toList();
  }

  /** {@code igp}, {@code delay}, {@code te} or a number. */
  public String metricName() {
    return metricType <= TE_METRIC
        ? List.of("igp", "delay", "te").get(metricType)
        : Integer.toString(metricType);
  }

  private Stream<Octets> values(int type) {
    return Tlvs.subTlvs(subTlvs).stream().filter(each -> each.type() == type).map(Tlv::value);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .u8(algorithm)
        .u8(metricType)
        .u8(calculationType)
        .u8(priority)
        .octets(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, "flexible-algorithm")
        .put("algorithm", algorithm)
        .put("metric", metricName())
        .put("calculation", calculationType)
        .put("priority", priority)
        .putIfSet("exclude-groups", groups(EXCLUDE))
        .putIfSet("include-any", groups(INCLUDE_ANY))
        .putIfSet("include-all", groups(INCLUDE_ALL))
        .putIfSet("exclude-srlgs", excludedSrlgs())
        .putIfSet("prefix-metric", !flags().isEmpty() && flags().get(0) >= 0x80)
        .putIfSet("sub-tlvs", unknown().stream().map(Description::ofUnknownSubTlv).toList());
  }
}
