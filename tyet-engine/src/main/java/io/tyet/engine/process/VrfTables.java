package io.tyet.engine.process;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.InvalidSettingException;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Vrf;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each instance in a VRF that VRF's table, to install in and to redistribute from. */
public final class VrfTables {
  private VrfTables() {}

  /** The names of the VRFs that instances are in. */
  public static Set<String> named(RouterConfig config) {
    return Stream.concat(
            Stream.of(config), config.instances().stream().map(InstanceConfig::settings))
        .map(RouterConfig::vrf)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** The named VRFs that exist. One whose table another instance has too is taken for absent. */
  public static Map<String, Vrf> usable(RouterConfig config, List<Vrf> existing) {
    Set<String> named = named(config);
    Map<String, Vrf> found = new TreeMap<>();
    for (Vrf each : existing.stream().filter(vrf -> named.contains(vrf.name())).toList()) {
      found.put(each.name(), each);
      try {
        var _ = resolve(config, found);
      } catch (InvalidSettingException tableTaken) {
        found.remove(each.name());
      }
    }
    return found;
  }

  /**
   * The settings with the tables filled in.
   *
   * @throws InvalidSettingException if two instances would then share a table
   */
  public static RouterConfig resolve(RouterConfig config, Map<String, Vrf> vrfs) {
    return vrfs.isEmpty()
        ? config
        : within(config, vrfs)
            .instances(
                config.instances().stream()
                    .map(each ->
                        new InstanceConfig(
                            each.iid(), each.itids(), within(each.settings(), vrfs).build()))
                    .toList())
            .build();
  }

  private static RouterConfig.Builder within(RouterConfig config, Map<String, Vrf> vrfs) {
    Vrf vrf = config.vrf() == null || config.listenOnly() ? null : vrfs.get(config.vrf());
    return vrf == null
        ? config.toBuilder()
        : config.toBuilder()
            .table(vrf.table())
            .policies(within(config.topologyPlans().getFirst().policies(), vrf.table()))
            .topologies(
                config.topologies().stream()
                    .map(each ->
                        each.policies() == null
                            ? each
                            : each.toBuilder()
                                .policies(within(requireNonNull(each.policies()), vrf.table()))
                                .build())
                    .toList());
  }

  private static RoutePolicies within(RoutePolicies policies, long table) {
    LongUnaryOperator moved = given -> given == RouterConfig.MAIN_TABLE ? table : given;
    DefaultRoute route = policies.defaultRoute();
    return policies.toBuilder()
        .redistributions(
            policies.redistributions().stream()
                .map(each ->
                    new Redistribution(
                        each.sources(),
                        moved.applyAsLong(each.table()),
                        each.levels(),
                        each.policy()))
                .toList())
        .defaultRoute(
            route == null
                ? null
                : route.toBuilder().table(moved.applyAsLong(route.table())).build())
        .build();
  }
}
