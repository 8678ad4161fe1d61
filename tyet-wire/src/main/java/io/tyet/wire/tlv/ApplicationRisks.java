package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/**
 * TLV 238: the shared risk groups of a link, for some applications (RFC 9479 4.3).
 *
 * @param link the sub-TLVs that tell which link to the neighbour is meant
 */
public record ApplicationRisks(
    NodeId neighbor, Applications applications, LinkAttributes link, List<Long> groups)
    implements Tlv {
  public static final int TYPE = 238;

  public ApplicationRisks {
    groups = List.copyOf(groups);
  }

  static ApplicationRisks read(OctetReader in) throws MalformedException {
    return new ApplicationRisks(
        in.nodeId(),
        Applications.read(in),
        LinkAttributes.of(in.octets(in.u8())),
        in.repeated(OctetReader::u32));
  }

  /**
   * Whether it is about a link to its neighbour. It serves every topology, so only the kinds of
   * identifier that both have are compared. A TLV that repeats a kind is about no link.
   */
  public boolean describes(LinkAttributes other) {
    List<Tlv> own = link.key();
    List<Tlv> theirs = other.key();
    List<Tlv> shared =
        own.stream()
            .filter(each -> theirs.stream().anyMatch(tlv -> tlv.type() == each.type()))
            .toList();
    return own.stream().map(Tlv::type).distinct().count() == own.size()
        && !shared.isEmpty()
        && theirs.containsAll(shared);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out =
        applications.write(new OctetWriter().nodeId(neighbor)).counted(Tlvs.encode(link.subTlvs()));
    groups.forEach(out::u32);
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return link.addTo(
            applications.addTo(
                Description.ofSubTlv(this, "application-srlgs").put("neighbor", neighbor)))
        .put("srlgs", groups);
  }
}
