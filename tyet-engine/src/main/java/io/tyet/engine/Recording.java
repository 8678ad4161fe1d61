package io.tyet.engine;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.process.Instance;
import io.tyet.engine.process.RoutingProcess;
import io.tyet.engine.process.SharedState;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The databases of one instance and ITID, rebuilt from LSPs that were seen on the wire. It answers
 * as any router in them would.
 */
public final class Recording {
  private final Timers timers;
  private final Map<Level, Database> databases = new EnumMap<>(Level.class);
  private final Map<List<Object>, LspStatus.Stability> worst = new HashMap<>();

  public Recording() {
    Context context = bystander(List.of(), new SystemId(0)).context();
    timers = context.timers();
    for (Level level : Level.values()) {
      databases.put(level, new Database(context, level, (_, _) -> {}, this::expire));
    }
  }

  /** Ages the LSPs, to so many milliseconds after the recording began. */
  public void advance(long now) {
    for (long next = timers.nextDeadline(); next <= now; next = timers.nextDeadline()) {
      timers.moveTo(next);
      timers.runDue();
    }
    timers.moveTo(now);
  }

  /** Takes an LSP, unless a router would drop it for its checksum or as old. */
  public void add(Lsp lsp) {
    Database database = database(lsp.level());
    StoredLsp stored = database.get(lsp.id());
    if ((lsp.isPurge() || lsp.checksumHolds())
        && lsp.sequence() != 0
        && (stored == null || lsp.entry().compareAge(stored.entry(timers.now())) > 0)) {
      database.store(lsp, lsp.lifetime());
      LspStatus.Stability now =
          requireNonNull(database.get(lsp.id())).status(timers.now(), false).stability();
      if (now != LspStatus.Stability.STABLE) {
        worst.merge(List.of(lsp.level(), lsp.id()), now, (a, b) -> a.compareTo(b) > 0 ? a : b);
      }
    }
  }

  /** The newest LSPs, each with the worst stability that it had at any time. */
  public List<LspStatus> lsps() {
    return databases.values().stream()
        .flatMap(database -> database.all().stream())
        .map(stored ->
            new LspStatus(
                stored.lsp(),
                stored.lifetime(timers.now()),
                false,
                worst.getOrDefault(
                    List.of(stored.lsp().level(), stored.lsp().id()), LspStatus.Stability.STABLE)))
        .toList();
  }

  /**
   * What a router would calculate from these LSPs. Its links, prefixes, metric style and topologies
   * are read from its own. LSPs do not tell interfaces or gateways, so a next hop has only its
   * neighbour, with link 0, an empty name and the unspecified address.
   */
  public RouterState stateOf(SystemId system) {
    List<LspStatus> lsps = lsps();
    List<Lsp> own =
        lsps.stream()
            .map(LspStatus::lsp)
            .filter(lsp -> lsp.id().node().equals(system.node()) && !lsp.isPurge())
            .toList();
    Instance instance = bystander(own, system);
    RoutingProcess process = instance.processes().iterator().next();
    lsps.forEach(each ->
        process.level(each.lsp().level()).update().database().store(each.lsp(), each.lifetime()));
    for (Rib rib : process.ribs()) {
      rib.followStandard(!rib.equals(process.standard()) && process.standard().isAttached());
      rib.standAt(own);
    }
    return new RouterState(Map.of(0, instance));
  }

  private Database database(Level level) {
    return requireNonNull(databases.get(level));
  }

  private void expire(Lsp lsp) {
    database(lsp.level())
        .store(
            Lsp.of(lsp.header(), lsp.level(), lsp.id(), lsp.sequence(), 0, lsp.flags(), List.of()),
            0);
  }

  /** An instance with no links that is never advanced, and so originates nothing. */
  private static Instance bystander(List<Lsp> own, SystemId system) {
    List<Tlv> tlvs = own.stream().flatMap(lsp -> lsp.tlvs().stream()).toList();
    List<TopologyConfig> topologies =
        MultiTopology.in(tlvs).stream()
            .map(MultiTopology.Entry::id)
            .filter(id -> id != 0)
            .distinct()
            .limit(32)
            .map(id -> TopologyConfig.of(new Topology(id)))
            .toList();
    MetricStyle style = Objects.requireNonNullElse(LspContents.style(tlvs), MetricStyle.BOTH);
    List<Net> nets =
        Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas).stream()
            .distinct()
            .limit(3)
            .map(area -> new Net(area, system))
            .toList();
    RouterConfig config =
        RouterConfig.builder()
            .nets(nets.isEmpty() ? List.of(new Net(AreaAddress.parse("49"), system)) : nets)
            .metricStyle(topologies.isEmpty() || style.hasWide() ? style : MetricStyle.BOTH)
            .topologies(topologies)
            .leakUp(Policy.NONE)
            .build();
    return new Instance(
        new SharedState(Boot.at(Instant.EPOCH, 0), 0, _ -> {}, _ -> {}),
        0,
        config,
        Map.of(0, config));
  }
}
