package io.tyet.files.config;

import static io.tyet.files.form.Forms.FAMILIES;
import static io.tyet.files.form.Forms.FLAG;
import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Forms;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.wire.Family;
import io.tyet.wire.tlv.MultiTopology;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of topologies (RFC 5120). */
final class TopologySettings {
  private static final List<String> NAMES =
      Stream.concat(MultiTopology.NAMES.stream(), Stream.of("ipv4-unicast")).toList();

  static final String ID_PATTERN = "\\d{1,4}|" + String.join("|", NAMES);
  static final Form<Topology> ID =
      Form.of(
              "a topology's name or number",
              value -> value.as(Topology::parse),
              id -> Forms.plain(id.toString()),
              JsonSchema.anyOf(
                  JsonSchema.of("enum", NAMES),
                  JsonSchema.of(
                      "type",
                      List.of("integer", "string"),
                      "pattern",
                      "^\\d{1,4}$",
                      "minimum",
                      0,
                      "maximum",
                      4095)))
          .named("topologyId");
  static final Form<TopologyConfig> TOPOLOGY = topology();

  private TopologySettings() {}

  private static Form<TopologyConfig> topology() {
    var all =
        new BuiltSection<TopologyConfig, TopologyConfig.Builder>(
            "routingTopology", TopologyConfig.of(Topology.IPV6_UNICAST));
    var id =
        all.add("id", ID, TopologyConfig::id, "The topology, such as `ipv6-unicast`.").required();
    all.add(
            "family",
            FAMILIES,
            each -> each.families().equals(each.id().families()) ? null : each.families(),
            TopologyConfig.Builder::families,
            "The families that it carries.")
        .byDefault("those that its ID is reserved for");
    all.add(
            "table",
            KernelSettings.TABLE,
            TopologyConfig::table,
            TopologyConfig.Builder::table,
            "The kernel table for its routes.")
        .byDefault("the router's for `ipv6-unicast`, and otherwise `none`");
    all.add(
        "overload",
        FLAG,
        TopologyConfig::overloaded,
        TopologyConfig.Builder::overloaded,
        "Asks others not to route through this router in this topology.");
    all.include(PolicySettings.SECTION, TopologySettings::ownPolicies);
    return all.form(
            given -> {
              TopologyConfig config =
                  all.fill(given, TopologyConfig.builder(id.in(given)))
                      .policies(policies(given, id.in(given)))
                      .build();
              if (given.has("default-route")
                  && requireNonNull(ownPolicies(config)).defaultRoute() == null) {
                throw given
                    .required("default-route")
                    .error("is of a family that the topology does not carry");
              }
              return config;
            })
        .orShort(ID, TopologyConfig::of);
  }

  /** Without a default route of another family, which the topology can only have inherited. */
  private static @Nullable RoutePolicies ownPolicies(TopologyConfig config) {
    RoutePolicies policies = config.policies();
    DefaultRoute route = policies == null ? null : policies.defaultRoute();
    return policies != null
            && route != null
            && Collections.disjoint(route.families(), config.families())
        ? policies.toBuilder().defaultRoute(null).build()
        : policies;
  }

  private static @Nullable RoutePolicies policies(Settings given, Topology id)
      throws FileException {
    return PolicySettings.SECTION.names().stream().noneMatch(given::has)
        ? null
        : PolicySettings.read(
            given,
            id.equals(Topology.IPV6_UNICAST)
                ? forIpv6(given.mapping().fact(RoutePolicies.class))
                : RoutePolicies.DEFAULT);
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
