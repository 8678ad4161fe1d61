package io.tyet.files.config;

import static io.tyet.files.form.Forms.FAMILIES;
import static io.tyet.files.form.Forms.LEVELS;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.PREFIX;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings that use policies: leaking, summaries, redistribution and the default route. */
final class PolicySettings {
  private static final Form<Long> SOURCE_TABLE =
      number(1, MOST_32_BITS).orWord("main", RouterConfig.MAIN_TABLE).readBy(KernelSettings.TABLE);

  static final BuiltSection<RoutePolicies, RoutePolicies.Builder> SECTION = section();

  private PolicySettings() {}

  private static BuiltSection<RoutePolicies, RoutePolicies.Builder> section() {
    var all =
        new BuiltSection<RoutePolicies, RoutePolicies.Builder>("policies", RoutePolicies.DEFAULT);
    all.add(
        "leak",
        PolicyRules.leak("leak", "all but a default route", "`none`"),
        now ->
            new PolicyRules.Leak(
                now.leakUp().equals(Policy.ALL_BUT_DEFAULT) ? null : now.leakUp(), now.leakDown()),
        (builder, leak) ->
            builder
                .leakUp(leak.up(builder.build().leakUp()))
                .leakDown(leak.down(builder.build().leakDown())),
        "Which routes [pass between the levels](routing.md).");
    all.add(
        "summaries",
        summary().list(),
        RoutePolicies::summaries,
        RoutePolicies.Builder::summaries,
        "Prefixes to advertise in place of the routes inside them.");
    all.add(
        "redistribute",
        redistribution().list(),
        RoutePolicies::redistributions,
        RoutePolicies.Builder::redistributions,
        "Routes from outside IS-IS to advertise, such as `connected`, `static` or `bgp`.");
    all.add(
        "default-route",
        defaultRoute(),
        RoutePolicies::defaultRoute,
        RoutePolicies.Builder::defaultRoute,
        "Advertises a default route always, or while the kernel has one.");
    return all;
  }

  /** What is not set stays as in {@code usual}. */
  static RoutePolicies read(Settings given, RoutePolicies usual) throws FileException {
    return SECTION.fill(given, usual.toBuilder()).build();
  }

  private static Form<Summary> summary() {
    var all =
        new Section<>(
            "summary", new Summary(IpPrefix.defaultRoute(Family.IPV4), Level.L2, null, 0));
    var prefix = all.add("prefix", PREFIX, Summary::prefix, "The prefix to advertise.").required();
    var into =
        all.add(
            "into",
            words(Map.of("1", Level.L1, "2", Level.L2)),
            Summary::into,
            "The level at which it replaces the routes inside it.");
    var metric =
        all.add("metric", PolicyRules.METRIC, Summary::metric, "The summary's metric.")
            .byDefault("the lowest of its routes'");
    var tag =
        all.add("tag", number(0, MOST_32_BITS), Summary::tag, "The summary's tag.")
            .byDefault("none");
    return all.form(given ->
            new Summary(prefix.in(given), into.in(given), metric.find(given), tag.in(given)))
        .orShort(PREFIX, each -> new Summary(each, Level.L2, null, 0));
  }

  private static Redistribution allOf(Collection<RouteSource> sources) {
    return new Redistribution(
        Set.copyOf(sources), RouterConfig.MAIN_TABLE, Levels.BOTH, Policy.ALL);
  }

  private static Form<Redistribution> redistribution() {
    var all = new Section<>("redistribution", allOf(List.of(RouteSource.Kind.CONNECTED)));
    var source =
        all.add(
                "source",
                RouteSources.many(RouteSources.FOREIGN),
                Redistribution::sources,
                "Where the routes come from.")
            .required();
    var table =
        all.add("table", SOURCE_TABLE, Redistribution::table, "The kernel table that they are in.");
    var level =
        all.add("level", LEVELS, Redistribution::levels, "The level at which they are advertised.")
            .byDefault("the router's");
    var policy =
        all.add(
            "policy",
            PolicyRules.POLICY,
            Redistribution::policy,
            "Which of them are advertised, and how.");
    return all.form(
            given -> {
              if (given.has("table")
                  && source.in(given).equals(Set.of(RouteSource.Kind.CONNECTED))) {
                throw given
                    .required("table")
                    .error("connected subnets come from interfaces, and not from a table");
              }
              return new Redistribution(
                  source.in(given), table.in(given), level.in(given), policy.in(given));
            })
        .orShort(RouteSources.FOREIGN, PolicySettings::allOf);
  }

  private static Form<DefaultRoute> defaultRoute() {
    Form<Boolean> always = words(Map.of("always", true, "present", false));
    var all =
        new BuiltSection<DefaultRoute, DefaultRoute.Builder>(
            "defaultRoute", DefaultRoute.builder(true).build());
    var when =
        all.add(
                "when",
                always,
                DefaultRoute::always,
                "With `present`, the route is advertised only while the kernel has one from outside IS-IS.")
            .required();
    all.add(
        "table",
        SOURCE_TABLE,
        DefaultRoute::table,
        DefaultRoute.Builder::table,
        "The kernel table in which `present` looks.");
    all.add(
            "level",
            LEVELS,
            DefaultRoute::levels,
            DefaultRoute.Builder::levels,
            "The level at which the route is advertised.")
        .byDefault("the router's");
    all.add(
        "family",
        FAMILIES,
        DefaultRoute::families,
        DefaultRoute.Builder::families,
        "The families that get a default route.");
    all.include(PolicyRules.ATTRIBUTES, DefaultRoute::set);
    return all.form(
            given -> {
              if (when.in(given) && given.has("table")) {
                throw given
                    .required("table")
                    .error("a table is looked at only with 'when: present'");
              }
              return all.fill(given, DefaultRoute.builder(when.in(given)))
                  .set(PolicyRules.attributes(given))
                  .build();
            })
        .orShort(always, each -> DefaultRoute.builder(each).build());
  }
}
