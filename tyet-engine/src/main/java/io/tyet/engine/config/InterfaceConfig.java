package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of the interfaces that a name or glob matches. Make one with {@link #builder}. */
public sealed interface InterfaceConfig permits InterfaceConfigRecord {
  String name();

  CircuitType type();

  /** Advertise the interface's prefixes, and send nothing on it. */
  boolean passive();

  /** Narrows the router's levels on this interface. */
  Levels levels();

  int metric();

  int priority();

  Duration helloInterval();

  int helloMultiplier();

  HelloPadding helloPadding();

  Duration csnpInterval();

  Duration retransmitInterval();

  TosMetrics tosMetrics();

  long tag();

  @Nullable Authentication authentication();

  Map<Level, ReplayProtection> replayProtection();

  boolean acceptReverseMetric();

  @Nullable ReverseMetric reverseMetric();

  Set<Topology> topologies();

  Map<Topology, Integer> topologyMetrics();

  Set<Integer> itids();

  @Nullable LinkTe te();

  @Nullable InterAs interAs();

  Set<Family> families();

  static Builder builder(String name) {
    return new Builder(name);
  }

  /** A builder that starts from these settings. */
  default Builder toBuilder() {
    return new Builder(name())
        .type(type())
        .passive(passive())
        .levels(levels())
        .metric(metric())
        .priority(priority())
        .helloInterval(helloInterval())
        .helloMultiplier(helloMultiplier())
        .helloPadding(helloPadding())
        .csnpInterval(csnpInterval())
        .retransmitInterval(retransmitInterval())
        .tosMetrics(tosMetrics())
        .tag(tag())
        .authentication(authentication())
        .replayProtection(replayProtection())
        .acceptReverseMetric(acceptReverseMetric())
        .reverseMetric(reverseMetric())
        .topologies(topologies())
        .topologyMetrics(topologyMetrics())
        .itids(itids())
        .te(te())
        .interAs(interAs())
        .families(families());
  }

  /** With no topologies listed, an interface is in all that carry one of its families. */
  default boolean joins(Topology topology) {
    return topologies().isEmpty()
        ? families().size() > 1 || topology.families().containsAll(families())
        : topologies().contains(topology);
  }

  /** With no ITIDs listed, an interface has all of its instance's. */
  default boolean hasItid(int itid) {
    return itids().isEmpty() || itids().contains(itid);
  }

  default int metric(Topology topology) {
    return topologyMetrics().getOrDefault(topology, metric());
  }

  default boolean isGlob() {
    return Glob.isGlob(name());
  }

  default boolean matches(String interfaceName) {
    return isGlob() ? Glob.matches(name(), interfaceName) : name().equals(interfaceName);
  }

  /** Collects settings, none of which is required. */
  final class Builder {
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
    private Set<Family> families = Set.of(Family.values());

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

    public Builder families(Set<Family> value) {
      families = value;
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public InterfaceConfig build() {
      return new InterfaceConfigRecord(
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
          interAs,
          families);
    }
  }
}
