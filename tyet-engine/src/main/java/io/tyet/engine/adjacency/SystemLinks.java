package io.tyet.engine.adjacency;

import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.Vrf;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the engine has been told of the machine's links. */
public final class SystemLinks {
  public final Map<Integer, Link> all = new TreeMap<>();
  public final Map<Integer, Medium> media = new HashMap<>();
  public final Map<Integer, Bandwidth> speeds = new HashMap<>();

  /** The VRFs that the configuration names, and that exist. */
  public Map<String, Vrf> vrfs = Map.of();

  /** The names of the interfaces that lead to another AS, in whichever instance. */
  private Set<String> interAs = Set.of();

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

  /** Takes in the settings of all instances, and tells whether the inter-AS links have changed. */
  public boolean followInterAs(RouterConfig config) {
    Set<String> before = interAs;
    interAs =
        Stream.concat(Stream.of(config), config.instances().stream().map(InstanceConfig::settings))
            .flatMap(each -> each.interfaces().stream())
            .filter(each -> each.interAs() != null)
            .map(InterfaceConfig::name)
            .collect(Collectors.toSet());
    return !interAs.equals(before);
  }

  /**
   * No hellos cross an inter-AS link (RFC 9346 4), so another instance runs there only if it names
   * the interface itself.
   */
  boolean isInterAs(Link link, InterfaceConfig settings) {
    return interAs.contains(link.name()) && !settings.name().equals(link.name());
  }

  private static boolean has(Vrf vrf, int index) {
    return vrf.index() == index || vrf.members().contains(index);
  }
}
