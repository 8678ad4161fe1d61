package io.tyet.wire.bgp;

import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;

/**
 * A node at one level of one instance, which every route that is made from its LSPs names.
 *
 * @param identifier the BGP-LS instance ID (RFC 9552 5.2)
 */
public record Origin(long as, long identifier, Level level, NodeId node) {
  static final int NODE = 1;
  static final int LINK = 2;
  static final int IPV4_PREFIX = 3;
  static final int IPV6_PREFIX = 4;
  static final int SRV6_SID = 6;

  /** The NLRI of a type, with the descriptors that follow the local node's. */
  Octets nlri(int type, TlvSet descriptors) {
    return nlri(type, describe(node), descriptors);
  }

  Octets nlri(int type, Octets localNode, TlvSet descriptors) {
    return TlvSet.tlv(
        type,
        new OctetWriter()
            .u8(level.number())
            .unsigned(identifier, 8)
            .octets(TlvSet.tlv(256, localNode))
            .octets(descriptors.encode())
            .toOctets());
  }

  /** RFC 9552 5.2.1.4 */
  Octets describe(NodeId id) {
    return describe(
        as,
        (id.isPseudonode() ? new OctetWriter().nodeId(id) : new OctetWriter().systemId(id.system()))
            .toOctets());
  }

  static Octets describe(long as, Octets routerId) {
    return new TlvSet().addNumber(512, as, 4).add(515, routerId).encode();
  }
}
