package io.tyet.engine.extension.traffic;

import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.GlobalAddresses;
import io.tyet.wire.tlv.Tlv;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Traffic engineering in one instance (RFC 5305, 6119, 7981, 9346). */
public final class TrafficEngineering implements Extension {
  private final Supplier<RouterConfig> config;
  private final UnreservedBandwidth unreserved;
  private final Set<RoutingCore> cores = new LinkedHashSet<>();

  public TrafficEngineering(Timers timers, Supplier<RouterConfig> config) {
    this.config = config;
    this.unreserved =
        new UnreservedBandwidth(
            timers,
            () -> Objects.requireNonNullElse(config.get().te(), TeConfig.DEFAULT).damping(),
            () -> cores.forEach(RoutingCore::deriveLsps));
  }

  /** Whether an interface's links are advertised with their addresses and attributes. */
  static boolean describes(RouterConfig config, InterfaceConfig settings) {
    return config.te() != null || settings.te() != null;
  }

  /** The IPv6 address by which the neighbour will name our end of the link (RFC 6119 4.5). */
  @Override
  public List<Tlv> helloTlvs(RouterConfig settings, CircuitPlan circuit) {
    return circuit.link().addresses(Family.IPV6).stream()
        .filter(address ->
            describes(settings, circuit.settings()) && IpPrefix.host(address).isRoutable())
        .limit(1)
        .<Tlv>map(address -> new GlobalAddresses(List.of(address)))
        .toList();
  }

  @Override
  public RoutingExtension attach(RoutingCore core) {
    cores.add(core);
    return new TeProcess(core, unreserved, () -> cores.remove(core));
  }

  /** Tells whether the instance advertises such a link, and so has taken the values. */
  public boolean setUnreserved(String interfaceName, List<Bandwidth> values) {
    InterfaceConfig settings = config.get().settingsFor(interfaceName).orElse(null);
    if (settings == null
        || !describes(config.get(), settings)
        || (settings.passive() && settings.interAs() == null)) {
      return false;
    }
    // A link's settings make eight values of one, and check them against what is reservable.
    LinkTe link = Objects.requireNonNullElse(settings.te(), LinkTe.NONE);
    unreserved.set(
        interfaceName,
        values.isEmpty() ? values : link.toBuilder().unreserved(values).build().unreserved());
    return true;
  }
}
