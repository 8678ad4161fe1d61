package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the settings {@code topologies} and {@code instances}. */
final class TopologySettings {

  private TopologySettings() {}

  static TopologyConfig topology(Value value, RoutePolicies top) throws FileException {
    if (value.isScalar()) {
      Topology id = value.as(Topology::parse);
      return value.check(() -> TopologyConfig.of(id));
    }
    Settings settings =
        new Settings(
            value,
            Stream.concat(
                    Stream.of("id", "family", "table", "overload"),
                    PolicySettings.SETTINGS.stream())
                .toList());
    Topology id = settings.required("id").as(Topology::parse);
    Set<Family> families =
        settings.get(
            "family",
            each -> Set.copyOf(each.list(family -> family.oneOf(Family.class))),
            id.families());
    Long table = settings.find("table", ConfigFile::table);
    boolean overloaded = settings.get("overload", Value::bool, false);
    RoutePolicies policies =
        PolicySettings.SETTINGS.stream().anyMatch(settings::has)
            ? PolicySettings.read(
                settings, id.equals(Topology.IPV6_UNICAST) ? forIpv6(top) : RoutePolicies.DEFAULT)
            : null;
    DefaultRoute route =
        policies == null || !settings.has("default-route") ? null : policies.defaultRoute();
    if (route != null && Collections.disjoint(route.families(), families)) {
      throw settings
          .required("default-route")
          .error("is of a family that the topology does not carry");
    }
    return value.check(() -> new TopologyConfig(id, families, table, overloaded, policies));
  }

  /**
   * An instance has the top level's hostname, NET, key chains and {@code listen-only}, and none of
   * its other settings.
   */
  static InstanceConfig instance(Value value, KeyChains topChains, RouterConfig standard)
      throws FileException {
    Settings settings =
        new Settings(
            value,
            Stream.concat(
                    Stream.of("iid", "itids"),
                    ConfigFile.SETTINGS.stream()
                        .filter(name -> !Set.of("instances", "autoconf", "kernel").contains(name)))
                .toList());
    KeyChains chains = topChains.with(settings);
    RouterConfig.Builder builder =
        RouterConfig.builder()
            .hostname(standard.hostname())
            .nets(standard.nets())
            .listenOnly(standard.listenOnly())
            .table(RouterConfig.NO_TABLE);
    builder.interfaces(InterfaceSettings.readAll(settings.required("interfaces"), chains, true));
    ConfigFile.apply(value, settings, chains, builder);
    RouterConfig config = value.check(builder::build);
    int iid = settings.required("iid").integer();
    List<InstanceConfig.Itid> itids =
        settings.get(
            "itids",
            list -> list.list(each -> itid(each, chains, config.levels())),
            List.of(InstanceConfig.Itid.of(0)));
    InstanceConfig instance = value.check(() -> new InstanceConfig(iid, itids, config));
    if (settings.has("table") && itids.getFirst().table() != null) {
      throw settings.required("table").error("is for the first ITID, which has its own");
    }
    if (!settings.has("table")
        && !config.listenOnly()
        && instance.byItid().values().stream().allMatch(each -> each.tables().isEmpty())) {
      value.warn(
          "instance "
              + iid
              + " has no 'table', so its routes are not installed; 'table: none' says that this is meant");
    }
    return instance;
  }

  private static InstanceConfig.Itid itid(Value value, KeyChains chains, Levels levels)
      throws FileException {
    if (value.isScalar()) {
      return InstanceConfig.Itid.of(value.integer(0, 0xFFFF));
    }
    Settings settings = new Settings(value, "itid", "table", "authentication");
    int id = settings.required("itid").integer();
    Long table = settings.find("table", ConfigFile::table);
    Map<Level, Authentication> keys =
        settings.find(
            "authentication", each -> ConfigFile.perLevel(each, levels, chains::authentication));
    return value.check(() -> new InstanceConfig.Itid(id, table, keys));
  }

  private static RoutePolicies forIpv6(RoutePolicies top) {
    return new RoutePolicies(
        top.leakUp(),
        top.leakDown(),
        top.summaries().stream().filter(each -> each.prefix().family() == Family.IPV6).toList(),
        top.redistributions(),
        top.defaultRoute());
  }
}
