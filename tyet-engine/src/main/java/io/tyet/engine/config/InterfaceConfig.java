package io.tyet.engine.config;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the interfaces that a name or glob matches. Make one with {@link #builder}.
 *
 * @param levels narrows the router's levels on this interface
 * @param passive advertise the interface's prefixes, and send nothing on it
 */
public record InterfaceConfig(
    String name,
    CircuitType type,
    boolean passive,
    Levels levels,
    int metric,
    int priority,
    Duration helloInterval,
    int helloMultiplier,
    HelloPadding helloPadding,
    Duration csnpInterval,
    Duration retransmitInterval,
    TosMetrics tosMetrics,
    long tag,
    @Nullable Authentication authentication,
    Map<Level, ReplayProtection> replayProtection,
    boolean acceptReverseMetric,
    @Nullable ReverseMetric reverseMetric,
    Set<Topology> topologies,
    Map<Topology, Integer> topologyMetrics,
    Set<Integer> itids,
    @Nullable LinkTe te,
    @Nullable InterAs interAs) {
  public InterfaceConfig {
    Glob.check(name);
    Checks.that(
        "te",
        te == null || !passive || interAs != null,
        "a passive interface has no link to describe");
    Checks.that("inter-as", interAs == null || !Glob.isGlob(name), "needs an interface's own name");
    Checks.that(
        "te",
        interAs == null
            || Stream.of(te, interAs.reverse())
                .allMatch(each -> each == null || each.srlgs().isEmpty()),
        "no TLV can carry the srlgs of an inter-AS link");
    // RFC 9346 4: no hellos cross an inter-AS link.
    passive |= interAs != null;
    Checks.that("level", levels != Levels.NONE, "must be 1, 2 or 1-2");
    Checks.range("metric", metric, passive ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    replayProtection = Map.copyOf(replayProtection);
    Checks.that(
        "reverse-metric",
        reverseMetric == null || !reverseMetric.wholeLan() || type == CircuitType.BROADCAST,
        "whole-lan needs a broadcast interface");
    topologies = Set.copyOf(topologies);
    topologyMetrics = Map.copyOf(topologyMetrics);
    itids = Set.copyOf(itids);
    for (int each : topologyMetrics.values()) {
      Checks.range("topology-metrics", each, passive ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    }
    Checks.range("tag", tag, 0, 0xFFFFFFFFL);
    Checks.that(
        "tos-metrics",
        passive || !tosMetrics.values().containsValue(0),
        "a link's metrics are from 1 to 63");
    Checks.range("priority", priority, 0, 127);
    Checks.range("hello-interval", helloInterval, Duration.ofMillis(50), Duration.ofMinutes(10));
    Checks.range("hello-multiplier", helloMultiplier, 2, 100);
    Checks.range("csnp-interval", csnpInterval, Duration.ofSeconds(1), Duration.ofMinutes(10));
    Checks.range(
        "retransmit-interval", retransmitInterval, Duration.ofMillis(100), Duration.ofMinutes(1));
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** With no topologies listed, an interface is in all. */
  public boolean joins(Topology topology) {
    return topologies.isEmpty() || topologies.contains(topology);
  }

  /** With no ITIDs listed, an interface has all of its instance's. */
  public boolean hasItid(int itid) {
    return itids.isEmpty() || itids.contains(itid);
  }

  public int metric(Topology topology) {
    return topologyMetrics.getOrDefault(topology, metric);
  }

  public boolean isGlob() {
    return Glob.isGlob(name);
  }

  public boolean matches(String interfaceName) {
    return isGlob() ? Glob.matches(name, interfaceName) : name.equals(interfaceName);
  }

  /** Collects settings, none of which is required. */
  public static final class Builder {
    private final String name;
    private CircuitType type = CircuitType.BROADCAST;
    private boolean passive;
    private Levels levels = Levels.BOTH;
    private int metric = 10;
    private int priority = 64;
    private Duration helloInterval = Duration.ofSeconds(3);
    private int helloMultiplier = 3;
    private HelloPadding helloPadding = HelloPadding.ALWAYS;
    private Duration csnpInterval = Duration.ofSeconds(10);
    private Duration retransmitInterval = Duration.ofSeconds(5);
    private TosMetrics tosMetrics = TosMetrics.NONE;
    private long tag;
    private @Nullable Authentication authentication;
    private Map<Level, ReplayProtection> replayProtection = Map.of();
    private boolean acceptReverseMetric;
    private @Nullable ReverseMetric reverseMetric;
    private Set<Topology> topologies = Set.of();
    private Map<Topology, Integer> topologyMetrics = Map.of();
    private Set<Integer> itids = Set.of();
    private @Nullable LinkTe te;
    private @Nullable InterAs interAs;

    private Builder(String name) {
      this.name = name;
    }

    public Builder type(CircuitType value) {
      type = value;
      return this;
    }

    public Builder passive(boolean value) {
      passive = value;
      return this;
    }

    public Builder levels(Levels value) {
      levels = value;
      return this;
    }

    public Builder metric(int value) {
      metric = value;
      return this;
    }

    public Builder priority(int value) {
      priority = value;
      return this;
    }

    public Builder helloInterval(Duration value) {
      helloInterval = value;
      return this;
    }

    public Builder helloMultiplier(int value) {
      helloMultiplier = value;
      return this;
    }

    public Builder helloPadding(HelloPadding value) {
      helloPadding = value;
      return this;
    }

    public Builder csnpInterval(Duration value) {
      csnpInterval = value;
      return this;
    }

    public Builder retransmitInterval(Duration value) {
      retransmitInterval = value;
      return this;
    }

    public Builder tosMetrics(TosMetrics value) {
      tosMetrics = value;
      return this;
    }

    public Builder tag(long value) {
      tag = value;
      return this;
    }

    public Builder authentication(@Nullable Authentication value) {
      authentication = value;
      return this;
    }

    public Builder replayProtection(Map<Level, ReplayProtection> value) {
      replayProtection = value;
      return this;
    }

    public Builder acceptReverseMetric(boolean value) {
      acceptReverseMetric = value;
      return this;
    }

    public Builder reverseMetric(@Nullable ReverseMetric value) {
      reverseMetric = value;
      return this;
    }

    public Builder topologies(Set<Topology> value) {
      topologies = value;
      return this;
    }

    public Builder topologyMetrics(Map<Topology, Integer> value) {
      topologyMetrics = value;
      return this;
    }

    public Builder itids(Set<Integer> value) {
      itids = value;
      return this;
    }

    public Builder te(@Nullable LinkTe value) {
      te = value;
      return this;
    }

    public Builder interAs(@Nullable InterAs value) {
      interAs = value;
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public InterfaceConfig build() {
      return new InterfaceConfig(
          name,
          type,
          passive,
          levels,
          metric,
          priority,
          helloInterval,
          helloMultiplier,
          helloPadding,
          csnpInterval,
          retransmitInterval,
          tosMetrics,
          tag,
          authentication,
          replayProtection,
          acceptReverseMetric,
          reverseMetric,
          topologies,
          topologyMetrics,
          itids,
          te,
          interAs);
    }
  }
}
