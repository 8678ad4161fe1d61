package io.tyet.engine.config;

import io.tyet.wire.IpAddress;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.RouterCapability;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A router's part in traffic engineering.
 *
 * @param routerIds at most one of each family
 * @param as the router's own autonomous system, which inter-AS links need; 0 for none
 * @param groupNames the number of each named administrative group
 * @param damping the least time between two advertisements of changes to unreserved bandwidth
 * @param domainWide whether the router IDs go to the whole domain, as they do anyway with such a
 *     link
 */
public record TeConfig(
    List<IpAddress> routerIds,
    long as,
    Map<String, Integer> groupNames,
    Duration damping,
    boolean domainWide,
    List<Capability> capabilities) {
  public static final TeConfig DEFAULT =
      new TeConfig(List.of(), 0, Map.of(), Duration.ofSeconds(5), false, List.of());
  public static final int MOST_GROUPS = 1024;

  /** A sub-TLV of TLV 242 that is advertised for another program. */
  public record Capability(OpaqueTlv subTlv, boolean domainWide) {
    public Capability {
      Checks.range("type", subTlv.type(), 0, 255);
      Checks.that("value", subTlv.value().length() <= 224, "has at most 224 octets");
      Checks.that(
          "type",
          !Set.of(
                  RouterCapability.IPV4_ROUTER_ID,
                  RouterCapability.IPV6_ROUTER_ID,
                  RouterCapability.MULTI_PART_SUPPORT)
              .contains(subTlv.type()),
          "the router writes that sub-TLV itself");
    }
  }

  public TeConfig {
    routerIds = routerIds.stream().sorted().toList();
    groupNames = Map.copyOf(groupNames);
    capabilities = List.copyOf(capabilities);
    Checks.routerIds("router-id", routerIds);
    Checks.range("as", as, 0, 0xFFFFFFFFL);
    Checks.range("damping", damping, Duration.ofMillis(100), Duration.ofHours(1));
    groupNames.forEach((name, number) -> {
      Checks.that(
          List.of("admin-groups", name),
          name.matches("\\p{L}[\\p{L}\\d_.-]*"),
          "a name starts with a letter, and has no spaces or commas");
      Checks.that(
          List.of("admin-groups", name),
          number >= 0 && number < MOST_GROUPS,
          "must be from 0 to " + (MOST_GROUPS - 1));
    });
    Checks.that(
        "router-id",
        !routerIds.isEmpty() || (!domainWide && capabilities.isEmpty()),
        "is needed, or ipv6-router-id, for a scope or capabilities");
  }

  public static TeConfig of(IpAddress... routerIds) {
    return new TeConfig(List.of(routerIds), 0, Map.of(), DEFAULT.damping, false, List.of());
  }

  /** The number of an administrative group, given by name or number. */
  public int group(String name) {
    Integer number = name.matches("\\d{1,4}") ? Integer.valueOf(name) : groupNames.get(name);
    if (number == null || number >= MOST_GROUPS) {
      throw new IllegalArgumentException(
          "'" + name + "' is neither in te.admin-groups nor a number up to " + (MOST_GROUPS - 1));
    }
    return number;
  }

  /** A group's name, or else its number. */
  public String groupName(int number) {
    return groupNames.entrySet().stream()
        .filter(each -> each.getValue() == number)
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder())
        .orElse(Integer.toString(number));
  }

  void check(InterfaceConfig settings) {
    List<String> path = List.of("interfaces", settings.name(), "te");
    LinkTe link = settings.te();
    InterAs interAs = settings.interAs();
    Checks.that(
        List.of("interfaces", settings.name(), "inter-as"),
        interAs == null || (as != 0 && !routerIds.isEmpty()),
        "needs te.as, and te.router-id or te.ipv6-router-id");
    try {
      Stream.of(link, interAs == null ? null : interAs.reverse())
          .filter(Objects::nonNull)
          .flatMap(each -> each.groups().stream())
          .forEach(this::group);
    } catch (IllegalArgumentException e) {
      throw new InvalidSettingException(path, String.valueOf(e.getMessage()));
    }
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder()
        .routerIds(routerIds)
        .as(as)
        .groupNames(groupNames)
        .damping(damping)
        .domainWide(domainWide)
        .capabilities(capabilities);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private List<IpAddress> routerIds = DEFAULT.routerIds;
    private long as;
    private Map<String, Integer> groupNames = DEFAULT.groupNames;
    private Duration damping = DEFAULT.damping;
    private boolean domainWide;
    private List<Capability> capabilities = DEFAULT.capabilities;

    private Builder() {}

    /** At most one of each family. By default the loopback's addresses serve. */
    public Builder routerIds(List<IpAddress> value) {
      routerIds = value;
      return this;
    }

    /** Up to 4294967295. The default is 0, which means none. */
    public Builder as(long value) {
      as = value;
      return this;
    }

    /** Each number is from 0 to 1023. There are none by default. */
    public Builder groupNames(Map<String, Integer> value) {
      groupNames = value;
      return this;
    }

    /** From 100 ms to 1 hour, and 5 seconds by default. */
    public Builder damping(Duration value) {
      damping = value;
      return this;
    }

    /** False by default. It needs a router ID. */
    public Builder domainWide(boolean value) {
      domainWide = value;
      return this;
    }

    /** None by default. They need a router ID. */
    public Builder capabilities(List<Capability> value) {
      capabilities = value;
      return this;
    }

    public TeConfig build() {
      return new TeConfig(routerIds, as, groupNames, damping, domainWide, capabilities);
    }
  }
}
