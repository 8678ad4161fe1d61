package io.tyet.engine.traffic;

import io.tyet.wire.IpAddress;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/**
 * What a router says of itself in all its TLVs 242 of one scope, which may come from another area.
 *
 * @param subTlvs each distinct one, as it was sent
 */
public record TeCapabilities(
    IpAddress routerId, boolean domainWide, List<IpAddress> teRouterIds, List<Tlv> subTlvs) {
  public TeCapabilities {
    teRouterIds = List.copyOf(teRouterIds);
    subTlvs = List.copyOf(subTlvs);
  }
}
