package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the settings of traffic engineering, large TLVs and pulses. */
final class TeSettings {
  private static final List<String> OF_A_LINK =
      List.of(
          "te-metric",
          "max-bandwidth",
          "max-reservable-bandwidth",
          "unreserved-bandwidth",
          "admin-groups",
          "srlgs",
          "delay",
          "min-delay",
          "max-delay",
          "sub-tlvs");
  private static final Map<String, Boolean> SCOPES = Map.of("area", false, "domain", true);
  private static final Pattern DELAY = Pattern.compile("(\\d{1,8}(?:\\.\\d{1,6})?) ?(us|µs|ms|s)");

  private TeSettings() {}

  static TeConfig router(Value value) throws FileException {
    Settings settings =
        new Settings(
            value,
            "router-id",
            "ipv6-router-id",
            "as",
            "admin-groups",
            "damping",
            "scope",
            "capabilities");
    List<IpAddress> ids = new ArrayList<>();
    settings.into("router-id", each -> routerId(each, Family.IPV4), ids::add);
    settings.into("ipv6-router-id", each -> routerId(each, Family.IPV6), ids::add);
    long as = settings.get("as", Value::number, 0L);
    Map<String, Integer> groups = new HashMap<>();
    for (Map.Entry<String, Value> entry :
        settings.get("admin-groups", Value::entries, Map.<String, Value>of()).entrySet()) {
      groups.put(entry.getKey(), entry.getValue().integer());
    }
    Duration damping = settings.get("damping", Value::time, TeConfig.DEFAULT.damping());
    boolean domainWide = isDomainWide(settings);
    List<TeConfig.Capability> capabilities =
        settings.get("capabilities", list -> list.list(TeSettings::capability), List.of());
    return value.check(() -> new TeConfig(ids, as, groups, damping, domainWide, capabilities));
  }

  static LinkTe link(Value value) throws FileException {
    Settings settings = new Settings(value, OF_A_LINK);
    LinkTe.Builder builder = LinkTe.builder();
    Value.Reader<Bandwidth> bandwidth = each -> each.as(Bandwidth::parse);
    settings.into("te-metric", Value::integer, builder::metric);
    settings.into("max-bandwidth", bandwidth, builder::maxBandwidth);
    settings.into("max-reservable-bandwidth", bandwidth, builder::maxReservable);
    settings.into("unreserved-bandwidth", list -> list.someOf(bandwidth), builder::unreserved);
    settings.into("admin-groups", list -> Set.copyOf(list.list(Value::text)), builder::groups);
    settings.into("srlgs", list -> list.list(Value::number), builder::srlgs);
    settings.into("delay", TeSettings::microseconds, builder::delay);
    settings.into("min-delay", TeSettings::microseconds, builder::minDelay);
    settings.into("max-delay", TeSettings::microseconds, builder::maxDelay);
    settings.into(
        "sub-tlvs",
        list -> list.list(each -> subTlv(new Settings(each, "type", "value"))),
        builder::subTlvs);
    return value.check(builder::build);
  }

  static InterAs interAs(Value value) throws FileException {
    Settings settings =
        new Settings(value, "remote-as", "remote-router-id", "remote-address", "scope", "reverse");
    Value.Reader<List<IpAddress>> addresses =
        list -> list.someOf(each -> each.as(IpAddress::parse));
    long as = settings.required("remote-as").number();
    List<IpAddress> ids = addresses.read(settings.required("remote-router-id"));
    List<IpAddress> remote = settings.get("remote-address", addresses, List.of());
    boolean domainWide = isDomainWide(settings);
    LinkTe reverse = settings.get("reverse", TeSettings::link, LinkTe.NONE);
    return value.check(() -> new InterAs(as, ids, remote, domainWide, reverse));
  }

  static LargeTlvConfig largeTlvs(Value value) throws FileException {
    Settings settings = new Settings(value, "multi-part", "big-tlv");
    Set<Integer> types =
        Set.copyOf(settings.get("multi-part", list -> list.list(Value::integer), List.of()));
    BigTlv big = settings.find("big-tlv", TeSettings::bigTlv);
    return value.check(() -> new LargeTlvConfig(types, big));
  }

  /** Empty if pulses are not enabled. */
  static Optional<PulseConfig> pulses(Value value) throws FileException {
    PulseConfig usual = PulseConfig.DEFAULT;
    if (value.isScalar()) {
      return value.bool() ? Optional.of(usual) : Optional.empty();
    }
    Settings settings =
        new Settings(value, "enabled", "retries", "retransmit-interval", "rate-limit", "leak");
    int retries = settings.get("retries", Value::integer, usual.retries());
    Duration interval =
        settings.get("retransmit-interval", Value::time, usual.retransmitInterval());
    int rate = settings.get("rate-limit", Value::integer, usual.rateLimit());
    Settings leak = settings.find("leak", each -> new Settings(each, "up", "down"));
    Policy up =
        leak == null ? usual.leakUp() : leak.get("up", PolicySettings::policy, usual.leakUp());
    Policy down =
        leak == null
            ? usual.leakDown()
            : leak.get("down", PolicySettings::policy, usual.leakDown());
    PulseConfig config = value.check(() -> new PulseConfig(retries, interval, rate, up, down));
    return settings.required("enabled").bool() ? Optional.of(config) : Optional.empty();
  }

  private static BigTlv bigTlv(Value value) throws FileException {
    Settings settings =
        new Settings(value, "glue", "container-type", "capability-type", "wait-for-all");
    BigTlv.Glue glue = settings.required("glue").oneOf(BigTlv.Glue.class);
    int container = settings.get("container-type", Value::integer, BigTlv.DEFAULT_TYPE);
    int capability = settings.get("capability-type", Value::integer, BigTlv.DEFAULT_TYPE);
    boolean wait = settings.get("wait-for-all", Value::bool, false);
    return value.check(() -> new BigTlv(glue, container, capability, wait));
  }

  private static TeConfig.Capability capability(Value value) throws FileException {
    Settings settings = new Settings(value, "type", "value", "scope");
    OpaqueTlv subTlv = subTlv(settings);
    boolean domainWide = isDomainWide(settings);
    return value.check(() -> new TeConfig.Capability(subTlv, domainWide));
  }

  private static OpaqueTlv subTlv(Settings settings) throws FileException {
    return new OpaqueTlv(
        settings.required("type").integer(0, 255),
        settings.get("value", ConfigFile::hex, Octets.EMPTY));
  }

  private static boolean isDomainWide(Settings settings) throws FileException {
    return settings.get("scope", each -> each.oneOf(SCOPES), false);
  }

  private static IpAddress routerId(Value value, Family family) throws FileException {
    IpAddress address = value.as(IpAddress::parse);
    if (address.family() != family
        || address.isUnspecified()
        || !IpPrefix.host(address).isRoutable()) {
      throw value.error("expected a routable " + family + " address");
    }
    return address;
  }

  static int microseconds(Value value) throws FileException {
    Matcher parts = DELAY.matcher(value.text());
    if (!parts.matches()) {
      throw value.error("expected a number and us, ms or s, such as 250us");
    }
    int digits = parts.group(2).equals("s") ? 6 : parts.group(2).equals("ms") ? 3 : 0;
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            Math.round(new BigDecimal(parts.group(1)).movePointRight(digits).doubleValue()));
  }
}
