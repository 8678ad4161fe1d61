package io.tyet.engine.adjacency;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.Vrf;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** What the engine has been told of the machine's links. */
public final class SystemLinks {
  public final Map<Integer, Link> all = new TreeMap<>();
  public final Map<Integer, Medium> media = new HashMap<>();
  public final Map<Integer, Bandwidth> speeds = new HashMap<>();

  /** The VRFs that the configuration names, and that exist. */
  public Map<String, Vrf> vrfs = Map.of();

  /**
   * The links of an instance: those of its VRF, or with none, those that are in no other
   * instance's.
   */
  public Map<Integer, Link> of(RouterConfig config) {
    if (config.vrf() == null && vrfs.isEmpty()) {
      return all;
    }
    Vrf own = config.vrf() == null ? null : vrfs.get(config.vrf());
    Map<Integer, Link> links = new TreeMap<>(all);
    links
        .keySet()
        .removeIf(index ->
            config.vrf() == null
                ? vrfs.values().stream().anyMatch(each -> has(each, index))
                : own == null || !has(own, index));
    if (own != null) {
      links.computeIfPresent(own.index(), (_, device) -> device.toBuilder().loopback(true).build());
    }
    return links;
  }

  /**
   * An interface's settings, with the metric that its speed gives it. One of unknown speed keeps
   * the default.
   */
  InterfaceConfig withMetric(RouterConfig config, Link link, InterfaceConfig settings) {
    Bandwidth reference = config.referenceBandwidth();
    Bandwidth speed = reference == null || settings.hasMetric() ? null : speeds.get(link.index());
    return reference == null || speed == null
        ? settings
        : settings.toBuilder()
            .metric(
                Math.clamp(
                    reference.bitsPerSecond() / speed.bitsPerSecond(),
                    1,
                    ExtendedIsReach.MAX_METRIC - 1))
            .build();
  }

  private static boolean has(Vrf vrf, int index) {
    return vrf.index() == index || vrf.members().contains(index);
  }
}
