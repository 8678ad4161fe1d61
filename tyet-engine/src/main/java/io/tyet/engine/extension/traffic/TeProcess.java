package io.tyet.engine.extension.traffic;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.Problem;
import io.tyet.engine.origination.LspDraft;
import io.tyet.engine.runtime.Problems;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.tlv.ScopedTlv;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Traffic engineering in one routing process: our own TLVs, leaking, and alarms about others'. */
final class TeProcess implements RoutingExtension {
  private final RoutingCore core;
  private final UnreservedBandwidth unreserved;
  private final Runnable detach;
  private final DomainWideTlvs domainWide = new DomainWideTlvs();
  private final Map<Level, List<ScopedTlv>> leaked = new EnumMap<>(Level.class);
  private final Map<Level, TeAlarms> alarms = new EnumMap<>(Level.class);

  private record Omission(TeProcess process, Level level) {}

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
      reportOmissions(draft.level(), items.omissions());
    }
  }

  @Override
  public void reconfigured(RouterConfig before) {
    followDomainWide();
    if (!core.config().largeTlvs().equals(before.largeTlvs())) {
      alarms.values().forEach(TeAlarms::reconsider);
    }
  }

  @Override
  public void levelClosed(Level level) {
    domainWide.forget(level);
    reportOmissions(level, Map.of());
    Optional.ofNullable(alarms.remove(level)).ifPresent(TeAlarms::close);
  }

  @Override
  public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    alarms
        .computeIfAbsent(
            level, _ -> new TeAlarms(core.context(), core::config, () -> core.database(level)))
        .lspChanged(id, contents);
    if (!id.system().equals(core.config().system())
        && domainWide.update(level, id, contents)
        && isBorder()) {
      core.calculateSoon();
    }
  }

  @Override
  public void routesCalculated() {
    followDomainWide();
  }

  @Override
  public void close() {
    Levels.BOTH.list().forEach(this::levelClosed);
    detach.run();
  }

  private boolean isBorder() {
    return core.config().levels() == Levels.BOTH;
  }

  private void followDomainWide() {
    for (Level level : Level.values()) {
      List<ScopedTlv> tlvs =
          !isBorder() || domainWide.isEmpty() || core.operating().listening()
              ? List.of()
              : domainWide.leaked(level, core::reaches);
      if (!tlvs.equals(Objects.requireNonNullElse(leaked.put(level, tlvs), List.of()))) {
        core.deriveLsps();
      }
    }
  }

  /** RFC 9885 8.1. */
  private void reportOmissions(Level level, Map<String, String> byInterface) {
    Omission subject = new Omission(this, level);
    Problems problems = core.context().problems();
    problems.clearIf(
        key -> key.subject().equals(subject) && !byInterface.containsKey(key.interfaceName()));
    byInterface.forEach((name, why) ->
        problems.raise(
            new Problems.Key(Problem.Kind.MULTI_PART_NEEDED, name, subject),
            "at " + level + ", " + why));
  }
}
