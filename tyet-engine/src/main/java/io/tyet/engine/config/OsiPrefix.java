package io.tyet.engine.config;

import io.tyet.wire.MacAddress;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixNeighbors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * OSI addresses outside the domain that lie behind one of the router's interfaces (ISO 10589
 * 7.3.9).
 */
public final class OsiPrefix {

  private final PrefixNeighbors.Prefix prefix;
  private final String interfaceName;
  private final @Nullable MacAddress mac;
  private final int metric;
  private final boolean externalMetric;

  private OsiPrefix(Builder from) {
    prefix = from.prefix;
    interfaceName = from.interfaceName;
    mac = from.mac;
    metric = from.metric;
    externalMetric = from.externalMetric;
    Checks.range("metric", metric, 0, NarrowMetrics.MAX_METRIC);
  }

  /** A builder that starts from the defaults. */
  public static Builder builder(PrefixNeighbors.Prefix prefix, String interfaceName) {
    return new Builder(prefix, interfaceName);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(prefix, interfaceName).mac(mac).metric(metric).externalMetric(externalMetric);
  }

  /** The addresses. */
  public PrefixNeighbors.Prefix prefix() {
    return prefix;
  }

  /** The interface that leads to them. */
  public String interfaceName() {
    return interfaceName;
  }

  /** The next router there, or null. */
  public @Nullable MacAddress mac() {
    return mac;
  }

  /** The metric to advertise. */
  public int metric() {
    return metric;
  }

  /** Whether the metric is not comparable with those of links. */
  public boolean externalMetric() {
    return externalMetric;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OsiPrefix theirs && values().equals(theirs.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return values().toString();
  }

  private List<@Nullable Object> values() {
    return Arrays.asList(prefix, interfaceName, mac, metric, externalMetric);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final PrefixNeighbors.Prefix prefix;
    private final String interfaceName;
    private @Nullable MacAddress mac;
    private int metric = 10;
    private boolean externalMetric;

    private Builder(PrefixNeighbors.Prefix prefix, String interfaceName) {
      this.prefix = prefix;
      this.interfaceName = interfaceName;
    }

    /** By default PDUs go to the group of all routers, which suits a point-to-point link. */
    public Builder mac(@Nullable MacAddress value) {
      mac = value;
      return this;
    }

    /** From 0 to 63, and 10 by default. */
    public Builder metric(int value) {
      metric = value;
      return this;
    }

    /** False by default. */
    public Builder externalMetric(boolean value) {
      externalMetric = value;
      return this;
    }

    public OsiPrefix build() {
      return new OsiPrefix(this);
    }
  }
}
