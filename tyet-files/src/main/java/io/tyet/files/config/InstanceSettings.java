package io.tyet.files.config;

import static io.tyet.files.form.Forms.checkedInteger;
import static io.tyet.files.form.Forms.integer;

import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import java.util.List;
import java.util.Map;

/**
 * The settings of instances (RFC 8202). An instance has the top level's hostname, NET, key chains
 * and {@code listen-only}, and none of its other settings.
 */
final class InstanceSettings {
  private static final BuiltSection<RouterConfig, RouterConfig.Builder> OWN = own();

  /** Its values must have the standard instance's {@link Standard} as a fact. */
  static final Form<InstanceConfig> INSTANCE = instance();

  /** What instances inherit from, which is complete by the time that they are read. */
  record Standard(Value.Maker<RouterConfig> config) {}

  private InstanceSettings() {}

  private static BuiltSection<RouterConfig, RouterConfig.Builder> own() {
    var all =
        new BuiltSection<RouterConfig, RouterConfig.Builder>("instanceOwn", RouterSettings.USUAL);
    all.add(
            "interfaces",
            InterfaceSettings.OF_AN_INSTANCE,
            RouterConfig::interfaces,
            RouterConfig.Builder::interfaces,
            "The interfaces that the instance runs on.")
        .byDefault("required, except in a VRF");
    all.include(RouterSettings.COMMON);
    return all;
  }

  private static Form<InstanceConfig> instance() {
    var all =
        new Section<>(
            "instance",
            new InstanceConfig(1, List.of(InstanceConfig.Itid.of(0)), RouterSettings.USUAL));
    var iid =
        all.add(
                "iid",
                integer(1, 0xFFFF),
                InstanceConfig::iid,
                "The instance's number, which is the same on every router.")
            .required();
    var itids =
        all.add(
                "itids",
                itid().some(),
                InstanceConfig::itids,
                "The instance's topologies, each with its own database. ITID 0 must be alone.")
            .byDefault("`0`");
    all.include(OWN, InstanceConfig::settings);
    return all.form(
            outer -> {
              RouterConfig standard = outer.mapping().fact(Standard.class).config().make();
              Settings given =
                  RouterSettings.withFacts(
                      outer.mapping().with(outer.mapping().fact(KeyChains.class).with(outer)));
              RouterConfig.Builder builder =
                  RouterConfig.builder()
                      .hostname(standard.hostname())
                      .nets(standard.nets())
                      .listenOnly(standard.listenOnly())
                      .table(RouterConfig.NO_TABLE);
              if (given.has("vrf")) {
                builder.interfaces(InterfaceSettings.EVERY);
              } else {
                var _ = given.required("interfaces");
              }
              InstanceConfig instance =
                  new InstanceConfig(
                      iid.in(given), itids.in(given), OWN.fill(given, builder).build());
              checkTables(given, instance);
              return instance;
            })
        .constrained(
            "anyOf",
            List.of(Map.of("required", List.of("interfaces")), Map.of("required", List.of("vrf"))))
        .writtenBy(instance -> {
          // The default is not the top level's, and a file that leaves it out draws a warning.
          Map<String, Object> written = all.write(instance);
          written.compute(
              "table",
              (_, _) ->
                  instance.itids().getFirst().table() != null || instance.settings().vrf() != null
                      ? null
                      : KernelSettings.TABLE.write(instance.settings().table()));
          written.compute(
              "key-chains",
              (_, _) ->
                  KeyChains.usedBy(instance).isEmpty()
                      ? null
                      : KeyChains.CHAINS.write(KeyChains.usedBy(instance)));
          return written;
        });
  }

  private static void checkTables(Settings given, InstanceConfig instance) throws FileException {
    String source = given.has("vrf") ? "vrf" : "table";
    if (given.has(source) && instance.itids().getFirst().table() != null) {
      throw given.required(source).error("is for the first ITID, which has its own");
    }
    if (!given.has(source)
        && !instance.settings().listenOnly()
        && instance.byItid().values().stream().allMatch(each -> each.tables().isEmpty())) {
      given
          .mapping()
          .warn(
              "instance "
                  + instance.iid()
                  + " has no 'table', so its routes are not installed; 'table: none' says that this is meant");
    }
  }

  private static Form<InstanceConfig.Itid> itid() {
    var all = new Section<>("itid", InstanceConfig.Itid.of(0));
    var id = all.add("itid", integer(0, 0xFFFF), InstanceConfig.Itid::id, "The ITID.").required();
    var table =
        all.add(
                "table",
                KernelSettings.TABLE,
                InstanceConfig.Itid::table,
                "The kernel table for its routes.")
            .byDefault("the instance's for the first, and otherwise `none`");
    var keys =
        all.add(
                "authentication",
                RouterSettings.KEYS_BY_LEVEL,
                InstanceConfig.Itid::authentication,
                "The key chain for its LSPs and SNPs.")
            .byDefault("the instance's");
    return all.form(
            given -> new InstanceConfig.Itid(id.in(given), table.find(given), keys.find(given)))
        .orShort(checkedInteger(0, 0xFFFF), InstanceConfig.Itid::of);
  }
}
