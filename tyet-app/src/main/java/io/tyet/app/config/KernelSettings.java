package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.KernelConfig;
import io.tyet.wire.IpAddress;
import java.util.List;
import java.util.Locale;

/** Reads the setting {@code kernel}. */
final class KernelSettings {
  private KernelSettings() {}

  static KernelConfig read(Value value) throws FileException {
    Settings settings = new Settings(value, "protocol", "metric", "source", "beside-zebra");
    KernelConfig.Builder builder = KernelConfig.builder();
    Integer protocol = settings.find("protocol", KernelSettings::protocol);
    if (protocol != null) {
      builder.protocol(protocol);
    }
    settings.into("metric", Value::number, builder::metric);
    settings.into("beside-zebra", Value::bool, builder::besideZebra);
    if (settings.has("source")) {
      readSource(settings.required("source"), builder);
    }
    KernelConfig config = value.check(builder::build);
    if (protocol != null && protocol != config.protocol()) {
      value.warn(
          "kernel.protocol: zebra ignores routes of protocol "
              + protocol
              + ", so with 'beside-zebra' they have protocol "
              + config.protocol());
    }
    return config;
  }

  private static int protocol(Value value) throws FileException {
    return value.text().strip().equalsIgnoreCase("isis")
        ? KernelConfig.ISIS_PROTOCOL
        : value.integer();
  }

  private static void readSource(Value value, KernelConfig.Builder builder) throws FileException {
    switch (value.isScalar() ? value.text().strip().toLowerCase(Locale.ROOT) : "") {
      case "auto" -> builder.autoSource(true);
      case "none" -> builder.sources(List.of());
      default -> builder.sources(value.someOf(each -> each.as(IpAddress::parse)));
    }
  }
}
