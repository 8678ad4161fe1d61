package io.tyet.files.config;

import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.microseconds;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.time;

import io.tyet.engine.config.DatabaseLimit;
import io.tyet.engine.config.FloodingConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.yaml.Settings;
import java.util.Optional;

/** The settings of flooding, of pulses and of the database's size. */
final class FloodingSettings {
  static final Form<FloodingConfig> PACES = paces();
  static final Form<DatabaseLimit> DATABASE_LIMIT = databaseLimit();

  /** Empty if pulses are not enabled. */
  static final Form<Optional<PulseConfig>> PULSES = pulses();

  private FloodingSettings() {}

  private static Form<FloodingConfig> paces() {
    FloodingConfig usual = FloodingConfig.DEFAULT;
    var all = new Section<>("flooding", usual);
    var advertised =
        all.add(
            "advertised",
            pace("advertisedPace", usual.advertised()),
            FloodingConfig::advertised,
            "What neighbours are told that this router can take.");
    var assumed =
        all.add(
            "assumed",
            pace("assumedPace", usual.assumed()),
            FloodingConfig::assumed,
            "What is assumed of a neighbour that does not say.");
    return all.form(given -> new FloodingConfig(advertised.in(given), assumed.in(given)));
  }

  private static Form<FloodingConfig.Pace> pace(String name, FloodingConfig.Pace usual) {
    var all = new Section<>(name, usual);
    var burst =
        all.add(
            "burst",
            integer(1, 0xFFFF),
            FloodingConfig.Pace::burst,
            "How many LSPs may be sent back to back.");
    var interval =
        all.add(
            "interval",
            microseconds("`1us` to `1s`"),
            FloodingConfig.Pace::interval,
            "The time between LSPs after a burst.");
    var window =
        all.add(
            "window",
            integer(1, 0xFFFF),
            FloodingConfig.Pace::window,
            "How many LSPs may be unacknowledged.");
    return all.form(
        given -> new FloodingConfig.Pace(burst.in(given), interval.in(given), window.in(given)));
  }

  private static Form<DatabaseLimit> databaseLimit() {
    var all = new Section<>("databaseLimit", DatabaseLimit.DEFAULT);
    var lsps =
        all.add(
            "lsps",
            integer(1, Integer.MAX_VALUE).described("1 or more"),
            DatabaseLimit::lsps,
            "The most LSPs.");
    var octets =
        all.add(
            "octets",
            number(1, 999_999_999_999_999_999L).described("1 or more"),
            DatabaseLimit::octets,
            "The most octets in them all.");
    return all.form(given -> new DatabaseLimit(lsps.in(given), octets.in(given)));
  }

  private static Form<Optional<PulseConfig>> pulses() {
    var all = new BuiltSection<PulseConfig, PulseConfig.Builder>("pulses", PulseConfig.DEFAULT);
    var enabled =
        all.add("enabled", FLAG, _ -> true, "Whether pulses are sent and flooded.").required();
    all.add(
        "retries",
        integer(0, 10),
        PulseConfig::retries,
        PulseConfig.Builder::retries,
        "How often an unacknowledged pulse is sent again.");
    all.add(
        "retransmit-interval",
        time(50, 5_000),
        PulseConfig::retransmitInterval,
        PulseConfig.Builder::retransmitInterval,
        "The time between those tries.");
    all.add(
        "rate-limit",
        integer(1, 50),
        PulseConfig::rateLimit,
        PulseConfig.Builder::rateLimit,
        "The most pulses to originate in a second.");
    all.add(
        "leak",
        PolicyRules.leak("pulseLeak", "`all`", "`all`"),
        now -> new PolicyRules.Leak(now.leakUp(), now.leakDown()),
        (builder, leak) -> builder.leakUp(leak.up(Policy.ALL)).leakDown(leak.down(Policy.ALL)),
        "Which lost prefixes are told to the other level. The rules match prefixes only, and set nothing.");
    Form<PulseConfig> settings = all.form(PulseConfig::builder, PulseConfig.Builder::build);
    return settings
        .<Optional<PulseConfig>>as(Optional::of, Optional::orElseThrow)
        .readBy(value -> {
          PulseConfig config = settings.read(value);
          return enabled.in(new Settings(value, all.names()))
              ? Optional.of(config)
              : Optional.empty();
        })
        .writtenBy(pulses -> pulses.map(settings::write).orElse(false))
        .orShort(FLAG, on -> on ? Optional.of(PulseConfig.DEFAULT) : Optional.empty());
  }
}
