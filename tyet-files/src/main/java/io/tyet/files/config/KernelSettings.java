package io.tyet.files.config;

import static io.tyet.files.form.Forms.ADDRESS;
import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.number;

import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Value;
import io.tyet.wire.IpAddress;
import java.util.List;

/** The settings of the kernel's routes. */
final class KernelSettings {
  static final Form<Long> TABLE =
      number(1, MOST_32_BITS)
          .readBy(KernelSettings::table)
          .orWord("none", RouterConfig.NO_TABLE)
          .orWord("main", RouterConfig.MAIN_TABLE)
          .named("table");
  static final Form<KernelConfig> KERNEL = kernel();

  private record Source(boolean auto, List<IpAddress> addresses) {}

  private KernelSettings() {}

  private static Form<KernelConfig> kernel() {
    var all = new BuiltSection<KernelConfig, KernelConfig.Builder>("kernel", KernelConfig.DEFAULT);
    var protocol =
        all.add(
            "protocol",
            integer(5, 255).orWord("isis", KernelConfig.ISIS_PROTOCOL),
            KernelConfig::protocol,
            KernelConfig.Builder::protocol,
            "The protocol number that marks the routes. The number of `isis` is 187.");
    all.add(
        "metric",
        number(1, MOST_32_BITS),
        KernelConfig::metric,
        KernelConfig.Builder::metric,
        "The routes' metric, by which the kernel ranks them against those of other protocols.");
    all.add(
        "source",
        ADDRESS
            .some()
            .as(addresses -> new Source(false, addresses), Source::addresses)
            .orWord("none", new Source(false, List.of()))
            .orWord("auto", new Source(true, List.of())),
        config -> new Source(config.autoSource(), config.sources()),
        (builder, source) -> builder.autoSource(source.auto).sources(source.addresses),
        "The source address of this machine's own packets, at most one of each family. With `auto` they come from a passive interface, the loopback first.");
    all.add(
        "beside-zebra",
        FLAG,
        KernelConfig::besideZebra,
        KernelConfig.Builder::besideZebra,
        "Writes routes that FRR's zebra resolves over and leaves alone.");
    return all.form(given -> {
      KernelConfig config = all.fill(given, KernelConfig.builder()).build();
      if (given.has("protocol") && protocol.in(given) != config.protocol()) {
        given
            .mapping()
            .warn(
                "kernel.protocol: zebra ignores routes of protocol "
                    + protocol.in(given)
                    + ", so with 'beside-zebra' they have protocol "
                    + config.protocol());
      }
      return config;
    });
  }

  private static long table(Value value) throws FileException {
    if (value.text().equals("0")) {
      throw value.error("there is no table 0; write 'main' or 'none'");
    }
    return value.number();
  }
}
