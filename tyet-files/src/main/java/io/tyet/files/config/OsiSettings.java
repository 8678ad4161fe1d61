package io.tyet.files.config;

import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.parsed;

import io.tyet.engine.config.OsiConfig;
import io.tyet.engine.config.OsiPrefix;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.wire.MacAddress;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixNeighbors;

/** The settings of CLNP forwarding. */
final class OsiSettings {
  static final Form<OsiConfig> OSI = osi();

  private OsiSettings() {}

  private static Form<OsiConfig> osi() {
    var all = new BuiltSection<OsiConfig, OsiConfig.Builder>("osi", OsiConfig.OFF);
    all.add(
        "forward",
        FLAG,
        OsiConfig::forward,
        OsiConfig.Builder::forward,
        "Announces CLNP, forwards it, and learns end systems by ES-IS.");
    all.add(
        "prefixes",
        prefix().list(),
        OsiConfig::prefixes,
        OsiConfig.Builder::prefixes,
        "Addresses outside the domain to advertise at level 2.");
    return all.form(OsiConfig::builder, OsiConfig.Builder::build);
  }

  private static Form<OsiPrefix> prefix() {
    var all =
        new BuiltSection<OsiPrefix, OsiPrefix.Builder>(
            "osiPrefix", OsiPrefix.builder(PrefixNeighbors.Prefix.parse("39"), "eth0").build());
    var prefix =
        all.add(
                "prefix",
                parsed(
                        "digits such as `39.0840`, or `/0`",
                        PrefixNeighbors.Prefix::parse,
                        "([0-9a-fA-F]\\.?){1,40}|/0")
                    .writtenBy(each ->
                        each.digits() == 0 ? "/0" : each.toString().replaceFirst("/.*", "")),
                OsiPrefix::prefix,
                "The first digits of the addresses.")
            .required();
    var name =
        all.add(
                "interface",
                TEXT,
                OsiPrefix::interfaceName,
                "The interface that leads to them. The prefix is advertised while it is up.")
            .required();
    all.add(
            "mac",
            parsed("a MAC address", MacAddress::parse, "[0-9a-fA-F]{2}(:[0-9a-fA-F]{2}){5}"),
            OsiPrefix::mac,
            OsiPrefix.Builder::mac,
            "The next router there.")
        .byDefault("all routers on the link");
    all.add(
        "metric",
        integer(0, NarrowMetrics.MAX_METRIC),
        OsiPrefix::metric,
        OsiPrefix.Builder::metric,
        "The metric to advertise.");
    all.add(
        "external-metric",
        FLAG,
        OsiPrefix::externalMetric,
        OsiPrefix.Builder::externalMetric,
        "Marks the metric as not comparable with those of links. Any route with an internal metric is then preferred.");
    return all.form(
        given -> all.fill(given, OsiPrefix.builder(prefix.in(given), name.in(given))).build());
  }
}
