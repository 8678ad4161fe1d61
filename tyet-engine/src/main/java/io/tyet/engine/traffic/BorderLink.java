package io.tyet.engine.traffic;

import io.tyet.wire.IpAddress;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;

/**
 * One direction of an inter-AS link (RFC 9346).
 *
 * @param from the TE router ID of the border router at its start, in this AS or the other
 */
public record BorderLink(
    IpAddress from, int metric, boolean domainWide, LinkAttributes attributes) {
  /**
   * The shared risk groups. Their TLVs are not leaked, so only the border router's own levels know
   * them.
   */
  public List<Long> srlgs() {
    return Tlvs.entries(attributes.subTlvs(), SharedRisks.class, SharedRisks::groups).stream()
        .distinct()
        .toList();
  }
}
