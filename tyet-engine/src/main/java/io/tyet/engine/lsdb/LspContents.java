package io.tyet.engine.lsdb;

import io.tyet.engine.config.Topology;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What one LSP says about routing: the one place where its TLVs are interpreted. */
public final class LspContents {
  private final boolean live;
  private final LspFlags flags;
  private final List<Tlv> tlvs;

  LspContents(Lsp lsp) {
    live = !lsp.isPurge();
    flags = lsp.flags();
    // Whatever a purge carries is ignored (RFC 8918 3.2).
    tlvs = live ? lsp.tlvs() : List.of();
  }

  /** False for a purge. */
  public boolean isLive() {
    return live;
  }

  public LspFlags flags() {
    return flags;
  }

  public List<AreaAddress> areas() {
    return Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas);
  }

  public Set<Family> families() {
    return ProtocolsSupported.familiesIn(tlvs);
  }

  public Optional<String> hostname() {
    return Tlvs.first(tlvs, Hostname.class).map(Hostname::name);
  }

  public List<MalformedTlv> malformed() {
    return Tlvs.all(tlvs, MalformedTlv.class);
  }

  /** The links that shortest paths may use: not those at the maximum metric (RFC 5305 3). */
  public List<Neighbor> neighbors(Topology topology) {
    List<Neighbor> neighbors = new ArrayList<>();
    for (Tlv tlv : tlvs) {
      if (tlv instanceof ExtendedIsReach reach && topology.equals(Topology.STANDARD)) {
        for (ExtendedIsReach.Entry entry : reach.entries()) {
          if (entry.metric() != ExtendedIsReach.MAX_METRIC) {
            neighbors.add(new Neighbor(entry.neighbor(), entry.metric()));
          }
        }
      }
    }
    return neighbors;
  }

  /** The prefixes that may be routed to (RFC 5305 4, RFC 5308 2). */
  public List<Reach> prefixes(Topology topology) {
    List<Reach> prefixes = new ArrayList<>();
    for (Tlv tlv : tlvs) {
      if (tlv instanceof ExtendedIpReach reach && topology.equals(Topology.STANDARD)) {
        for (ExtendedIpReach.Entry entry : reach.entries()) {
          if (entry.metric() <= ExtendedIpReach.MAX_PATH_METRIC && entry.prefix().isRoutable()) {
            prefixes.add(new Reach(entry.prefix(), entry.metric(), entry.down(), entry.external()));
          }
        }
      }
    }
    return prefixes;
  }
}
