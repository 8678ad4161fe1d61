package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of the interfaces that a name or glob matches. Make one with {@link #builder}. */
public sealed interface InterfaceConfig permits InterfaceValues {
  /** The name of an interface, or a glob. */
  default String name() {
    return Builder.NAME.in(this);
  }

  /** Whether the link is a LAN or joins two routers. */
  default CircuitType type() {
    return Builder.TYPE.in(this);
  }

  /** Advertise the interface's prefixes, and send nothing on it. */
  default boolean passive() {
    return Builder.PASSIVE.in(this);
  }

  /** Narrows the router's levels on this interface. */
  default Levels levels() {
    return Builder.LEVELS.in(this);
  }

  /** The cost of sending on the link, and of its prefixes. */
  default int metric() {
    return Objects.requireNonNullElse(Builder.METRIC.find(this), 10);
  }

  /** Whether {@link #metric()} was given, and so does not follow the link's speed. */
  default boolean hasMetric() {
    return Builder.METRIC.find(this) != null;
  }

  /** The router with the highest on a LAN becomes its designated router. */
  default int priority() {
    return Builder.PRIORITY.in(this);
  }

  /** The time between hellos. */
  default Duration helloInterval() {
    return Builder.HELLO_INTERVAL.in(this);
  }

  /** The holding time, in hello intervals. */
  default int helloMultiplier() {
    return Builder.HELLO_MULTIPLIER.in(this);
  }

  /** When hellos are padded to the MTU. */
  default HelloPadding helloPadding() {
    return Builder.HELLO_PADDING.in(this);
  }

  /** The time between a designated router's CSNPs. */
  default Duration csnpInterval() {
    return Builder.CSNP_INTERVAL.in(this);
  }

  /** The time before an unacknowledged LSP is sent again. */
  default Duration retransmitInterval() {
    return Builder.RETRANSMIT_INTERVAL.in(this);
  }

  /** The metrics for types of service (RFC 1195 3.5). */
  default TosMetrics tosMetrics() {
    return Builder.TOS_METRICS.in(this);
  }

  /** The tag of the interface's prefixes, or 0 for none. */
  default long tag() {
    return Builder.TAG.in(this);
  }

  /** How hellos are signed and checked, or null if they are not. */
  default @Nullable Authentication authentication() {
    return Builder.AUTHENTICATION.find(this);
  }

  /** Protection against replay, at the levels where it differs from the router's. */
  default Map<Level, ReplayProtection> replayProtection() {
    return Builder.REPLAY_PROTECTION.in(this);
  }

  /** Whether a neighbour may raise this link's metric (RFC 8500). */
  default boolean acceptReverseMetric() {
    return Builder.ACCEPT_REVERSE_METRIC.in(this);
  }

  /** What neighbours are asked to add to their metrics toward this router, or null. */
  default @Nullable ReverseMetric reverseMetric() {
    return Builder.REVERSE_METRIC.find(this);
  }

  /** The topologies that the interface is limited to; see {@link #joins}. */
  default Set<Topology> topologies() {
    return Builder.TOPOLOGIES.in(this);
  }

  /** The metrics that replace {@link #metric()} in some topologies. */
  default Map<Topology, Integer> topologyMetrics() {
    return Builder.TOPOLOGY_METRICS.in(this);
  }

  /** The ITIDs that the interface is limited to; see {@link #hasItid}. */
  default Set<Integer> itids() {
    return Builder.ITIDS.in(this);
  }

  /** The link's attributes for traffic engineering, or null. */
  default @Nullable LinkTe te() {
    return Builder.TE.find(this);
  }

  /** The far end, if the link leads to another autonomous system. */
  default @Nullable InterAs interAs() {
    return Builder.INTER_AS.find(this);
  }

  /** The address families that are routed on the link. */
  default Set<Family> families() {
    return Builder.FAMILIES.in(this);
  }

  /** The settings of BFD, or null if it does not run here. */
  default @Nullable BfdConfig bfd() {
    return Builder.BFD.find(this);
  }

  /** The metrics that replace {@link #metric()} at some levels. */
  default Map<Level, Integer> levelMetrics() {
    return Builder.LEVEL_METRICS.in(this);
  }

  /** The priorities that replace {@link #priority()} at some levels. */
  default Map<Level, Integer> levelPriorities() {
    return Builder.LEVEL_PRIORITIES.in(this);
  }

  /** Whether the interface's prefixes are advertised, or null if the router's setting decides. */
  default @Nullable Boolean advertise() {
    return Builder.ADVERTISE.find(this);
  }

  /** The link's mesh group, or null. */
  default @Nullable MeshGroup meshGroup() {
    return Builder.MESH_GROUP.find(this);
  }

  /** Words for people, or null. */
  default @Nullable String description() {
    return Builder.DESCRIPTION.find(this);
  }

  static Builder builder(String name) {
    return new Builder(new Values(Builder.KEYS)).set(Builder.NAME, name);
  }

  /** A builder that starts from these settings. */
  default Builder toBuilder() {
    return new Builder(new Values((Values) this));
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

  /** A topology's own metric comes before a level's. */
  default int metric(Level level, Topology topology) {
    return topologyMetrics().getOrDefault(topology, levelMetrics().getOrDefault(level, metric()));
  }

  default int priority(Level level) {
    return levelPriorities().getOrDefault(level, priority());
  }

  default boolean isGlob() {
    return Glob.isGlob(name());
  }

  default boolean matches(String interfaceName) {
    return isGlob() ? Glob.matches(name(), interfaceName) : name().equals(interfaceName);
  }

  /** Collects settings, none of which is required. */
  final class Builder {
    private static final Key.Table KEYS = new Key.Table();
    private static final Key<String> NAME = KEYS.of("name", "");
    private static final Key<CircuitType> TYPE = KEYS.of("type", CircuitType.BROADCAST);
    static final Key<Boolean> PASSIVE = KEYS.of("passive", false);
    private static final Key<Levels> LEVELS = KEYS.of("level", Levels.BOTH);
    private static final Key<Integer> METRIC = KEYS.of("metric", null);
    private static final Key<Integer> PRIORITY = KEYS.ranged("priority", 64, 0, 127);
    private static final Key<Duration> HELLO_INTERVAL =
        KEYS.ranged(
            "hello-interval", Duration.ofSeconds(3), Duration.ofMillis(50), Duration.ofMinutes(10));
    private static final Key<Integer> HELLO_MULTIPLIER = KEYS.ranged("hello-multiplier", 3, 2, 100);
    private static final Key<HelloPadding> HELLO_PADDING =
        KEYS.of("hello-padding", HelloPadding.ALWAYS);
    private static final Key<Duration> CSNP_INTERVAL =
        KEYS.ranged(
            "csnp-interval", Duration.ofSeconds(10), Duration.ofSeconds(1), Duration.ofMinutes(10));
    private static final Key<Duration> RETRANSMIT_INTERVAL =
        KEYS.ranged(
            "retransmit-interval",
            Duration.ofSeconds(5),
            Duration.ofMillis(100),
            Duration.ofMinutes(1));
    private static final Key<TosMetrics> TOS_METRICS = KEYS.of("tos-metrics", TosMetrics.NONE);
    private static final Key<Long> TAG = KEYS.ranged("tag", 0L, 0, 0xFFFFFFFFL);
    private static final Key<Authentication> AUTHENTICATION = KEYS.of("authentication", null);
    private static final Key<Map<Level, ReplayProtection>> REPLAY_PROTECTION =
        KEYS.of("extended-sequence", Map.of(), Map::copyOf);
    private static final Key<Boolean> ACCEPT_REVERSE_METRIC =
        KEYS.of("accept-reverse-metric", false);
    private static final Key<ReverseMetric> REVERSE_METRIC = KEYS.of("reverse-metric", null);
    private static final Key<Set<Topology>> TOPOLOGIES =
        KEYS.of("topologies", Set.of(), Set::copyOf);
    private static final Key<Map<Topology, Integer>> TOPOLOGY_METRICS =
        KEYS.of("topology-metrics", Map.of(), Map::copyOf);
    private static final Key<Set<Integer>> ITIDS = KEYS.of("itids", Set.of(), Set::copyOf);
    private static final Key<LinkTe> TE = KEYS.of("te", null);
    private static final Key<InterAs> INTER_AS = KEYS.of("inter-as", null);
    private static final Key<Set<Family>> FAMILIES =
        KEYS.of("family", Set.of(Family.values()), Set::copyOf);

    private static final Key<BfdConfig> BFD = KEYS.of("bfd", null);
    private static final Key<Map<Level, Integer>> LEVEL_METRICS =
        KEYS.of("level-metrics", Map.of(), Map::copyOf);
    private static final Key<Map<Level, Integer>> LEVEL_PRIORITIES =
        KEYS.of("level-priorities", Map.of(), Map::copyOf);
    private static final Key<Boolean> ADVERTISE = KEYS.of("advertise", null);
    private static final Key<MeshGroup> MESH_GROUP = KEYS.of("mesh-group", null);
    private static final Key<String> DESCRIPTION = KEYS.of("description", null);

    private final Values values;

    private Builder(Values values) {
      this.values = values;
    }

    /** Broadcast by default. Both ends must agree. */
    public Builder type(CircuitType value) {
      return set(TYPE, value);
    }

    /** False by default. An inter-AS link is always passive. */
    public Builder passive(boolean value) {
      return set(PASSIVE, value);
    }

    /** Both by default, which leaves the router's levels as they are. */
    public Builder levels(Levels value) {
      return set(LEVELS, value);
    }

    /** From 1 to 16777215, which takes the link out of use, or 0 if passive. The default is 10. */
    public Builder metric(int value) {
      return set(METRIC, value);
    }

    /** From 0 to 127, and 64 by default. */
    public Builder priority(int value) {
      return set(PRIORITY, value);
    }

    /** From 50 ms to 10 minutes, and 3 seconds by default. */
    public Builder helloInterval(Duration value) {
      return set(HELLO_INTERVAL, value);
    }

    /** From 2 to 100, and 3 by default. */
    public Builder helloMultiplier(int value) {
      return set(HELLO_MULTIPLIER, value);
    }

    /** Always, by default. */
    public Builder helloPadding(HelloPadding value) {
      return set(HELLO_PADDING, value);
    }

    /** From 1 second to 10 minutes, and 10 seconds by default. */
    public Builder csnpInterval(Duration value) {
      return set(CSNP_INTERVAL, value);
    }

    /** From 100 ms to 1 minute, and 5 seconds by default. */
    public Builder retransmitInterval(Duration value) {
      return set(RETRANSMIT_INTERVAL, value);
    }

    /** Each from 1 to 63, or 0 if passive. There are none by default. */
    public Builder tosMetrics(TosMetrics value) {
      return set(TOS_METRICS, value);
    }

    /** From 0, which is the default and means none, to 4294967295. */
    public Builder tag(long value) {
      return set(TAG, value);
    }

    /** None by default. */
    public Builder authentication(@Nullable Authentication value) {
      return set(AUTHENTICATION, value);
    }

    /** By default the router's setting holds at both levels. */
    public Builder replayProtection(Map<Level, ReplayProtection> value) {
      return set(REPLAY_PROTECTION, value);
    }

    /** False by default. */
    public Builder acceptReverseMetric(boolean value) {
      return set(ACCEPT_REVERSE_METRIC, value);
    }

    /** None by default. */
    public Builder reverseMetric(@Nullable ReverseMetric value) {
      return set(REVERSE_METRIC, value);
    }

    /** Empty by default, which means all of them. */
    public Builder topologies(Set<Topology> value) {
      return set(TOPOLOGIES, value);
    }

    /** Each has the range of {@link #metric}. There are none by default. */
    public Builder topologyMetrics(Map<Topology, Integer> value) {
      return set(TOPOLOGY_METRICS, value);
    }

    /** Empty by default, which means all of the instance's. */
    public Builder itids(Set<Integer> value) {
      return set(ITIDS, value);
    }

    /** None by default. They need wide metrics. */
    public Builder te(@Nullable LinkTe value) {
      return set(TE, value);
    }

    /** None by default. It needs an interface's own name, and not a glob. */
    public Builder interAs(@Nullable InterAs value) {
      return set(INTER_AS, value);
    }

    /** At least one, and both by default. */
    public Builder families(Set<Family> value) {
      return set(FAMILIES, value);
    }

    /** None by default. A passive interface runs none. */
    public Builder bfd(@Nullable BfdConfig value) {
      return set(BFD, value);
    }

    /** Each has the range of {@link #metric}. There are none by default. */
    public Builder levelMetrics(Map<Level, Integer> value) {
      return set(LEVEL_METRICS, value);
    }

    /** Each from 0 to 127. There are none by default. */
    public Builder levelPriorities(Map<Level, Integer> value) {
      return set(LEVEL_PRIORITIES, value);
    }

    /** By default the router's setting decides. */
    public Builder advertise(@Nullable Boolean value) {
      return set(ADVERTISE, value);
    }

    /** None by default. It needs a point-to-point link. */
    public Builder meshGroup(@Nullable MeshGroup value) {
      return set(MESH_GROUP, value);
    }

    /** One line of up to 200 characters, and none by default. */
    public Builder description(@Nullable String value) {
      return set(DESCRIPTION, value);
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public InterfaceConfig build() {
      return new InterfaceValues(values);
    }

    private <T> Builder set(Key<T> key, @Nullable T value) {
      values.set(key, value);
      return this;
    }
  }
}
