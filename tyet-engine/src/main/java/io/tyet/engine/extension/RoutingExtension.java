package io.tyet.engine.extension;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.origination.LspContributor;
import io.tyet.engine.origination.LspDraft;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Pdu;
import org.jspecify.annotations.Nullable;

/** What an extension hears of one routing process, and what it adds to that process's LSPs. */
public interface RoutingExtension extends LspContributor {
  /** New settings are about to start the routes afresh. */
  default void beforeReconfiguration() {}

  /** The settings, and with them perhaps the levels and topologies, have changed. */
  default void reconfigured(RouterConfig before) {}

  /** A level's database has been discarded. */
  default void levelClosed(Level level) {}

  /** An LSP says something new. The contents are null once it has left the database. */
  default void lspChanged(Level level, LspId id, @Nullable LspContents contents) {}

  default void routesCalculated() {}

  /** A prefix that one of our summaries hides has become unreachable, or reachable again. */
  default void componentChanged(
      Level into, Topology topology, IpPrefix summary, IpPrefix component, boolean reachable) {}

  /**
   * Is offered each PDU of a kind that the core does not know, before it has been authenticated.
   */
  default void receive(Circuit circuit, Frame frame, Pdu pdu) {}

  @Override
  default void contribute(LspDraft draft) {}

  void close();
}
