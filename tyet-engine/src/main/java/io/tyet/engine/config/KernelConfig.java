package io.tyet.engine.config;

import io.tyet.wire.IpAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the daemon marks and writes its routes in the kernel. It applies to every instance and table.
 */
public final class KernelConfig {
  /** The number that Linux has for IS-IS. */
  public static final int ISIS_PROTOCOL = 187;

  /** A number that FRR's zebra takes for none of its own. */
  public static final int BESIDE_ZEBRA_PROTOCOL = 200;

  public static final KernelConfig DEFAULT = builder().build();

  private final int protocol;
  private final long metric;
  private final boolean autoSource;
  private final List<IpAddress> sources;
  private final boolean besideZebra;

  private KernelConfig(Builder from) {
    // The numbers below 5 are the kernel's own, and those of routes added by hand.
    Checks.range("protocol", from.protocol, 5, 255);
    Checks.range("metric", from.metric, 1, 0xFFFFFFFFL);
    Checks.routerIds("source", from.sources);
    Checks.that(
        "source", !from.autoSource || from.sources.isEmpty(), "is either 'auto' or addresses");
    protocol = from.besideZebra && isZebras(from.protocol) ? BESIDE_ZEBRA_PROTOCOL : from.protocol;
    metric = from.metric;
    autoSource = from.autoSource;
    sources = List.copyOf(from.sources);
    besideZebra = from.besideZebra;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The protocol number that the routes have. */
  public int protocol() {
    return protocol;
  }

  /** The metric that the routes have, by which the kernel ranks them against other protocols'. */
  public long metric() {
    return metric;
  }

  /** Whether the routes' source addresses are taken from passive interfaces. */
  public boolean autoSource() {
    return autoSource;
  }

  /** The routes' source addresses, at most one of each family. */
  public List<IpAddress> sources() {
    return sources;
  }

  /** Whether the routes are of a kind that FRR's zebra resolves over and leaves alone. */
  public boolean besideZebra() {
    return besideZebra;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KernelConfig config && parts().equals(config.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "KernelConfig" + parts();
  }

  private List<Object> parts() {
    return List.of(protocol, metric, autoSource, sources, besideZebra);
  }

  /** Zebra passes over the kernel's routes of these protocols, which it takes for its own. */
  private static boolean isZebras(int protocol) {
    return protocol == 11 || protocol == 42 || (protocol >= 186 && protocol <= 198);
  }

  /** Collects settings, none of which is required. */
  public static final class Builder {
    private int protocol = ISIS_PROTOCOL;

    /** Above what static routes get by default: 0 in IPv4 and 1024 in IPv6. */
    private long metric = 1150;

    private boolean autoSource;
    private List<IpAddress> sources = List.of();
    private boolean besideZebra;

    private Builder() {}

    /** From 5 to 255, and by default 187. Beside zebra, one that zebra ignores becomes 200. */
    public Builder protocol(int value) {
      protocol = value;
      return this;
    }

    /** From 1 to 4294967295, and by default 1150. */
    public Builder metric(long value) {
      metric = value;
      return this;
    }

    /** Takes one address of each family from a passive interface, the loopback first. */
    public Builder autoSource(boolean value) {
      autoSource = value;
      return this;
    }

    /** By default there is none, and the kernel chooses for each packet. */
    public Builder sources(List<IpAddress> value) {
      sources = value;
      return this;
    }

    /** Writes each route with its own next hops, and no nexthop objects. Off by default. */
    public Builder besideZebra(boolean value) {
      besideZebra = value;
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public KernelConfig build() {
      return new KernelConfig(this);
    }
  }
}
