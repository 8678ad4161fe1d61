package io.tyet.engine.extension.osi;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.OsiPrefix;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.origination.Item;
import io.tyet.engine.origination.LspDraft;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.Net;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixNeighbors;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlvs;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the dual router adds to its LSPs, and its forwarding (ISO 10589 7.3.7 to 7.3.9). */
final class OsiProcess implements RoutingExtension {
  private final RoutingCore core;
  private final Hosts hosts;
  private final Exits exits;
  private final Forwarder forwarder;

  /**
   * The hosts' area addresses that are not configured here, and whether each was in our area when
   * the LSPs were last derived.
   */
  private final Map<AreaAddress, Boolean> otherAreas = new HashMap<>();

  private record HostKey(SystemId system) {}

  OsiProcess(RoutingCore core) {
    this.core = core;
    this.hosts = new Hosts(core);
    this.exits = new Exits(core, hosts);
    this.forwarder = new Forwarder(core, hosts, exits);
  }

  boolean isOn() {
    return core.config().osi().forward();
  }

  Forwarder forwarder() {
    return forwarder;
  }

  Hosts hosts() {
    return hosts;
  }

  @Override
  public void contribute(LspDraft draft) {
    if (!draft.isPseudonode()) {
      List<Circuit> circuits = isOn() ? core.served() : List.of();
      hosts.follow(circuits);
      exits.follow(circuits);
    }
    if (!draft.isPseudonode() && draft.level() == Level.L1) {
      otherAreas.clear();
    }
    if (!isOn()) {
      return;
    }
    Tlvs.first(draft.header(), ProtocolsSupported.class)
        .ifPresent(ip -> draft.putHeader(ip.and(ProtocolsSupported.CLNP)));
    if (draft.level() == Level.L1) {
      addHosts(draft);
    } else if (!draft.isPseudonode()) {
      for (OsiPrefix each : exits.ownPrefixes()) {
        draft.put(
            each,
            Item.entry(
                Item.Rank.OWN_PREFIX,
                new PrefixNeighbors(
                    metrics(each.metric(), each.externalMetric()), List.of(each.prefix())),
                4));
      }
    }
  }

  @Override
  public void reconfigured(RouterConfig before) {
    exits.forgetRoutes();
  }

  @Override
  public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    if (isOn()) {
      core.calculateSoon();
    }
    if (level == Level.L1 && !hosts.all().isEmpty() && isAnothersPseudonodeOfOurLan(id.node())) {
      core.deriveLsps();
    }
  }

  @Override
  public void routesCalculated() {
    exits.forgetRoutes();
    if (otherAreas.entrySet().stream()
        .anyMatch(each -> exits.table().isOurs(each.getKey()) != each.getValue())) {
      otherAreas.clear();
      core.deriveLsps();
    }
  }

  @Override
  public void close() {
    hosts.follow(List.of());
    forwarder.close();
  }

  /**
   * A LAN's hosts are in its pseudonode. Each router lists those that the pseudonode lacks, because
   * the designated router may forward no CLNP, or may not have heard them yet.
   */
  private void addHosts(LspDraft draft) {
    if (!draft.isPseudonode()) {
      put(draft, core.config().system(), metrics(0, false));
    }
    Map<NodeId, Set<SystemId>> listed = new HashMap<>();
    for (Hosts.Host host : hosts.all()) {
      Net net = requireNonNull(host.address().net());
      Circuit circuit = host.circuit();
      NodeId lan = circuit.lanId(Level.L1);
      boolean spokenFor =
          lan != null
              && (circuit.isDis(Level.L1)
                  || listed.computeIfAbsent(lan, this::hostsOf).contains(net.system()));
      if (isOurs(net.area())
          && draft.isPseudonode() == spokenFor
          && (!spokenFor || draft.node().equals(lan))) {
        put(
            draft,
            net.system(),
            spokenFor
                ? metrics(0, false)
                : NarrowMetrics.of(
                    circuit.plan().settings().metric(Level.L1, Topology.STANDARD),
                    false,
                    false,
                    circuit.plan().settings().tosMetrics()));
      }
    }
  }

  private boolean isOurs(AreaAddress area) {
    return core.config().areas().contains(area)
        || otherAreas.computeIfAbsent(area, exits.table()::isOurs);
  }

  private Set<SystemId> hostsOf(NodeId lan) {
    return new HashSet<>(
        Tlvs.entries(core.database(Level.L1).tlvsOf(lan), EndSystems.class, EndSystems::systems));
  }

  private boolean isAnothersPseudonodeOfOurLan(NodeId node) {
    return node.isPseudonode()
        && !node.system().equals(core.config().system())
        && core.served().stream().anyMatch(circuit -> node.equals(circuit.lanId(Level.L1)));
  }

  private static void put(LspDraft draft, SystemId system, NarrowMetrics metrics) {
    draft.put(
        new HostKey(system),
        Item.entry(Item.Rank.OWN_PREFIX, new EndSystems(metrics, List.of(system)), 4));
  }

  private NarrowMetrics metrics(int metric, boolean external) {
    return NarrowMetrics.of(
        metric, external, false, TosMetrics.of(core.config().tosKinds(), metric));
  }
}
