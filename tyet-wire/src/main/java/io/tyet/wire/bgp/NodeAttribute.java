package io.tyet.wire.bgp;

import io.tyet.wire.Level;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.SegmentSubTlvs;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A router's attribute (RFC 9552 5.3.1, RFC 9085 2.1, RFC 9351 3, RFC 9514 3). */
final class NodeAttribute {
  private static final int OVERLOAD = 0x80;
  private static final int ATTACHED = 0x40;

  /** The sub-TLVs of a flexible algorithm's definition, from IS-IS's number to BGP-LS's. */
  private static final Map<Integer, Integer> CONSTRAINTS =
      Map.of(
          AlgorithmDefinition.EXCLUDE,
          1040,
          AlgorithmDefinition.INCLUDE_ANY,
          1041,
          AlgorithmDefinition.INCLUDE_ALL,
          1042,
          AlgorithmDefinition.FLAGS,
          1043,
          AlgorithmDefinition.EXCLUDE_SRLGS,
          1045);

  private NodeAttribute() {}

  static TlvSet of(Level level, Lsp first, List<Tlv> tlvs) {
    LspFlags flags = first.flags();
    TlvSet all = new TlvSet().addAddresses(1028, 1029, LinkStateRoutes.routerIds(tlvs));
    all.addNumber(1024, (flags.overload() ? OVERLOAD : 0) | (flags.attached() ? ATTACHED : 0), 1);
    // RFC 5120 7.1
    List<MultiTopology.Entry> topologies =
        Tlvs.entries(first.tlvs(MultiTopology.TYPE), MultiTopology.class, MultiTopology::entries);
    if (!topologies.isEmpty()) {
      all.add(263, new MultiTopology(topologies).value());
    }
    Tlvs.first(tlvs, Hostname.class).ifPresent(name -> all.add(1026, name.value()));
    Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas)
        .forEach(area -> all.add(1027, area.octets()));

    List<Tlv> capabilities =
        Tlvs.all(tlvs, RouterCapability.class).stream()
            .filter(each -> LinkStateRoutes.isOwn(each, tlvs))
            .flatMap(each -> Tlvs.subTlvs(each.subTlvs()).stream())
            .map(SegmentSubTlvs::ofRouter)
            .toList();
    for (int type : List.of(LabelBlock.GLOBAL, LabelBlock.LOCAL)) {
      Tlvs.all(capabilities, LabelBlock.class).stream()
          .filter(block -> block.type() == type && !block.ranges().isEmpty())
          .findFirst()
          .ifPresent(block -> all.add(type == LabelBlock.GLOBAL ? 1034 : 1036, block(block)));
    }
    all.copy(capabilities, SegmentSubTlvs.ALGORITHMS, 1035, length -> length > 0)
        .copy(capabilities, SegmentSubTlvs.MAPPING_PREFERENCE, 1037, length -> length == 1)
        .addDepths(266, Tlvs.all(capabilities, MaximumDepths.class));
    capabilities.stream()
        .filter(each -> each.type() == SegmentSubTlvs.SRV6 && each.value().length() >= 2)
        .findFirst()
        .ifPresent(
            srv6 -> all.add(1038, new OctetWriter().octets(srv6.value().slice(0, 2)).u16(0)));
    Tlvs.all(capabilities, AlgorithmDefinition.class).stream()
        .collect(Collectors.groupingBy(AlgorithmDefinition::algorithm))
        .values()
        .forEach(parts -> all.add(1039, definition(level, parts)));
    return all;
  }

  private static OctetWriter block(LabelBlock block) {
    OctetWriter out = new OctetWriter().u8(block.flags()).u8(0);
    block
        .ranges()
        .forEach(range ->
            out.unsigned(range.size(), 3)
                .octets(new TlvSet().addNumber(1161, range.first(), 3).encode()));
    return out;
  }

  /**
   * A definition may be spread over several sub-TLVs, of which the first gives the fixed fields
   * (RFC 9350 6).
   */
  private static OctetWriter definition(Level level, List<AlgorithmDefinition> parts) {
    TlvSet constraints = new TlvSet();
    OctetWriter unsupported = new OctetWriter().u8(level.number());
    parts.stream()
        .flatMap(part -> Tlvs.subTlvs(part.subTlvs()).stream())
        .collect(Collectors.groupingBy(Tlv::type, TreeMap::new, Collectors.toList()))
        .forEach((type, some) -> {
          Integer translated = CONSTRAINTS.get(type);
          Octets value =
              OctetWriter.repeated(
                  type == AlgorithmDefinition.EXCLUDE_SRLGS ? some : some.subList(0, 1),
                  (tlv, out) -> out.octets(tlv.value()));
          if (translated == null) {
            unsupported.u8(type);
          } else if (!value.isEmpty()) {
            constraints.add(
                translated,
                Octets.of(Arrays.copyOf(value.toArray(), (value.length() + 3) / 4 * 4)));
          }
        });
    if (unsupported.toOctets().length() > 1) {
      constraints.add(1046, unsupported);
    }
    return new OctetWriter()
        .octets(parts.getFirst().value().slice(0, 4))
        .octets(constraints.encode());
  }
}
