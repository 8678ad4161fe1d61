package io.tyet.engine.extension.traffic;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.Problem;
import io.tyet.engine.origination.LspDraft;
import io.tyet.engine.runtime.Problems;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Traffic engineering in one routing process: our own TLVs, leaking, and alarms about others'. */
final class TeProcess implements RoutingExtension {
  private final RoutingCore core;
  private final UnreservedBandwidth unreserved;
  private final Runnable detach;
  private final DomainWideTlvs domainWide = new DomainWideTlvs();
  private final Map<Level, List<DomainWideTlvs.Heard>> leaked = new EnumMap<>(Level.class);
  private final Map<Level, TeAlarms> alarms = new EnumMap<>(Level.class);

  private final Map<Level, ContainerUse> containers = new EnumMap<>(Level.class);

  TeProcess(RoutingCore core, UnreservedBandwidth unreserved, Runnable detach) {
    this.core = core;
    this.unreserved = unreserved;
    this.detach = detach;
  }

  @Override
  public void contribute(LspDraft draft) {
    TeItems items = new TeItems(draft, unreserved.advertised());
    items.addLinks();
    if (!draft.isPseudonode()) {
      items.addRouter(leaked.getOrDefault(draft.level(), List.of()));
      reportMissingIds(items.familiesWithoutId());
    }
  }

  @Override
  public void reconfigured(RouterConfig before) {
    for (Level level : core.config().levels().list()) {
      containers
          .computeIfAbsent(level, _ -> new ContainerUse(core.database(level)))
          .configure(core.config().largeTlvs().bigTlv());
    }
    followContainers();
    followDomainWide();
    if (!core.config().largeTlvs().equals(before.largeTlvs())) {
      alarms.values().forEach(TeAlarms::reconsider);
    }
  }

  @Override
  public void levelClosed(Level level) {
    domainWide.forget(level);
    containers.remove(level);
    Optional.ofNullable(alarms.remove(level)).ifPresent(TeAlarms::close);
  }

  @Override
  public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    alarms
        .computeIfAbsent(
            level, _ -> new TeAlarms(core.context(), core::config, () -> core.database(level)))
        .lspChanged(id, contents);
    ContainerUse use = containers.get(level);
    if (use != null && use.lspChanged(id)) {
      core.calculateSoon();
    }
    if (!id.system().equals(core.config().system())
        && domainWide.update(level, id, contents)
        && isBorder()) {
      core.calculateSoon();
    }
  }

  @Override
  public void routesCalculated() {
    followContainers();
    followDomainWide();
  }

  @Override
  public void close() {
    Levels.BOTH.list().forEach(this::levelClosed);
    reportMissingIds(Set.of());
    detach.run();
  }

  private boolean isBorder() {
    return core.config().levels() == Levels.BOTH;
  }

  private void followDomainWide() {
    for (Level level : Level.values()) {
      List<DomainWideTlvs.Heard> tlvs =
          !isBorder() || domainWide.isEmpty() || core.operating().listening()
              ? List.of()
              : domainWide.leaked(level, core::reaches);
      if (!tlvs.equals(Objects.requireNonNullElse(leaked.put(level, tlvs), List.of()))) {
        core.deriveLsps();
      }
    }
  }

  private void followContainers() {
    containers.forEach((level, use) ->
        use.decide(
            system -> !system.equals(core.config().system()) && core.reaches(level, system)));
  }

  private void reportMissingIds(Set<Family> families) {
    for (Family family : Family.values()) {
      Problems.Key key = new Problems.Key(Problem.Kind.NO_ROUTER_ID, null, List.of(this, family));
      if (families.contains(family)) {
        core.context()
            .problems()
            .raise(
                key,
                "traffic engineering has no "
                    + family
                    + " router ID; set 'te."
                    + (family == Family.IPV4 ? "" : "ipv6-")
                    + "router-id', or give a passive interface such as the loopback an "
                    + family
                    + " address");
      } else {
        core.context().problems().clear(key);
      }
    }
  }
}
