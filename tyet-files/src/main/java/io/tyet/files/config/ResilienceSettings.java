package io.tyet.files.config;

import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.time;

import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import java.util.Optional;

/** The settings of BFD and of graceful restart. */
final class ResilienceSettings {
  /** Empty if BFD is off. */
  static final Form<Optional<BfdConfig>> BFD = bfd();

  static final Form<GracefulRestart> GRACEFUL_RESTART = gracefulRestart();

  private ResilienceSettings() {}

  private static Form<Optional<BfdConfig>> bfd() {
    var all = new BuiltSection<BfdConfig, BfdConfig.Builder>("bfd", BfdConfig.DEFAULT);
    all.add(
        "interval",
        time(5, 60_000),
        BfdConfig::interval,
        BfdConfig.Builder::interval,
        "The least time between packets, in each direction. The slower end decides.");
    all.add(
        "multiplier",
        integer(1, 255),
        BfdConfig::multiplier,
        BfdConfig.Builder::multiplier,
        "After so many intervals without our packets, the neighbour takes the link for failed.");
    all.add(
        "authentication",
        KeyChains.NAME,
        BfdConfig::keys,
        BfdConfig.Builder::keys,
        "A key chain for keyed SHA-1. Its keys need the algorithm `hmac-sha-1`, IDs up to 255 and at most 20 octets.");
    all.add(
        "meticulous",
        FLAG,
        BfdConfig::meticulous,
        BfdConfig.Builder::meticulous,
        "Uses meticulous keyed SHA-1, in which no packet can be replayed. Both ends must agree.");
    Form<BfdConfig> settings = all.form(BfdConfig::builder, BfdConfig.Builder::build);
    return settings
        .<Optional<BfdConfig>>as(Optional::of, Optional::orElseThrow)
        .writtenBy(bfd -> bfd.map(settings::write).orElse(false))
        .orShort(FLAG, on -> on ? Optional.of(BfdConfig.DEFAULT) : Optional.empty());
  }

  private static Form<GracefulRestart> gracefulRestart() {
    var all =
        new BuiltSection<GracefulRestart, GracefulRestart.Builder>(
            "gracefulRestart", GracefulRestart.ENABLED);
    all.add(
        "enabled",
        FLAG,
        GracefulRestart::enabled,
        GracefulRestart.Builder::enabled,
        "Whether this router restarts gracefully itself.");
    all.add(
        "time",
        time(1_000, 1_800_000),
        GracefulRestart::time,
        GracefulRestart.Builder::time,
        "How long neighbours are asked to wait for it.");
    all.add(
        "helper",
        FLAG,
        GracefulRestart::helper,
        GracefulRestart.Builder::helper,
        "Whether it keeps its adjacencies with neighbours that restart. It can be `false` only with `enabled: false`.");
    return all.form(GracefulRestart::builder, GracefulRestart.Builder::build)
        .orShort(FLAG, on -> on ? GracefulRestart.ENABLED : GracefulRestart.DEFAULT);
  }
}
