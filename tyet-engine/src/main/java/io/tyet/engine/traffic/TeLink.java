package io.tyet.engine.traffic;

import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.LinkAttributes;
import java.util.List;

/** One direction of a link. A LAN is a pseudonode, with a link to and from each of its routers. */
public record TeLink(
    Level level, NodeId from, NodeId to, int metric, LinkAttributes attributes, List<Long> srlgs) {
  public TeLink {
    srlgs = List.copyOf(srlgs);
  }
}
