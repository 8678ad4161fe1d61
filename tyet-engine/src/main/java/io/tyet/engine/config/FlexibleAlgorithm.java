package io.tyet.engine.config;

import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A flexible algorithm that the router takes part in, and perhaps defines (RFC 9350). */
public final class FlexibleAlgorithm {
  /** The kinds of metric, in the order of their code points. */
  public enum Metric {
    IGP,
    DELAY,
    TE
  }

  private final int id;
  private final @Nullable Metric metric;
  private final @Nullable Integer priority;
  private final Set<String> excludeGroups;
  private final Set<String> includeAny;
  private final Set<String> includeAll;
  private final List<Long> excludeSrlgs;

  private FlexibleAlgorithm(Builder from) {
    id = from.id;
    metric = from.metric;
    priority = from.priority;
    excludeGroups = Set.copyOf(from.excludeGroups);
    includeAny = Set.copyOf(from.includeAny);
    includeAll = Set.copyOf(from.includeAll);
    excludeSrlgs = List.copyOf(from.excludeSrlgs);
    Checks.range("id", id, AlgorithmDefinition.FIRST, 255);
    Checks.range("priority", Objects.requireNonNullElse(priority, 0), 0, 255);
    Checks.that("exclude-srlgs", excludeSrlgs.size() <= 30, "takes at most 30 groups");
    excludeSrlgs.forEach(each -> Checks.range("exclude-srlgs", each, 0, 0xFFFFFFFFL));
  }

  /** A builder that starts from the defaults. */
  public static Builder builder(int id) {
    return new Builder(id);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(id)
        .metric(metric)
        .priority(priority)
        .excludeGroups(excludeGroups)
        .includeAny(includeAny)
        .includeAll(includeAll)
        .excludeSrlgs(excludeSrlgs);
  }

  /** From 128 to 255. */
  public int id() {
    return id;
  }

  /** What its paths keep least, or null if that is not given. */
  public @Nullable Metric metric() {
    return metric;
  }

  /** The priority of this router's definition, or null if that is not given. */
  public @Nullable Integer priority() {
    return priority;
  }

  /** A link in any of these administrative groups is not used. */
  public Set<String> excludeGroups() {
    return excludeGroups;
  }

  /** A link must be in one of these groups. */
  public Set<String> includeAny() {
    return includeAny;
  }

  /** A link must be in all of these groups. */
  public Set<String> includeAll() {
    return includeAll;
  }

  /** A link in any of these shared risk groups is not used. */
  public List<Long> excludeSrlgs() {
    return excludeSrlgs;
  }

  /** What the router advertises, or null if it only follows the definitions of others. */
  public @Nullable AlgorithmDefinition definition(TeConfig names) {
    List<Tlv> constraints = new ArrayList<>();
    List<Set<String>> groups = List.of(excludeGroups, includeAny, includeAll);
    for (int i = 0; i < groups.size(); i++) {
      if (!groups.get(i).isEmpty()) {
        constraints.add(
            AlgorithmDefinition.constraint(
                AlgorithmDefinition.EXCLUDE + i,
                groups.get(i).stream().map(names::group).collect(Collectors.toSet())));
      }
    }
    if (!excludeSrlgs.isEmpty()) {
      constraints.add(
          new OpaqueTlv(
              AlgorithmDefinition.EXCLUDE_SRLGS,
              OctetWriter.repeated(excludeSrlgs, (each, out) -> out.u32(each))));
    }
    return metric == null && priority == null && constraints.isEmpty()
        ? null
        : new AlgorithmDefinition(
            id,
            Objects.requireNonNullElse(metric, Metric.IGP).ordinal(),
            0,
            Objects.requireNonNullElse(priority, 128),
            Tlvs.encode(constraints));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlexibleAlgorithm theirs && values().equals(theirs.values());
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
    return Arrays.asList(id, metric, priority, excludeGroups, includeAny, includeAll, excludeSrlgs);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final int id;
    private @Nullable Metric metric;
    private @Nullable Integer priority;
    private Set<String> excludeGroups = Set.of();
    private Set<String> includeAny = Set.of();
    private Set<String> includeAll = Set.of();
    private List<Long> excludeSrlgs = List.of();

    private Builder(int id) {
      this.id = id;
    }

    /** With a priority or a constraint, the default is the IGP metric. */
    public Builder metric(@Nullable Metric value) {
      metric = value;
      return this;
    }

    /** From 0 to 255. The highest wins, and the default is 128. */
    public Builder priority(@Nullable Integer value) {
      priority = value;
      return this;
    }

    /** Names or numbers, and none by default. */
    public Builder excludeGroups(Set<String> value) {
      excludeGroups = value;
      return this;
    }

    /** Names or numbers, and none by default. */
    public Builder includeAny(Set<String> value) {
      includeAny = value;
      return this;
    }

    /** Names or numbers, and none by default. */
    public Builder includeAll(Set<String> value) {
      includeAll = value;
      return this;
    }

    /** At most 30, and none by default. */
    public Builder excludeSrlgs(List<Long> value) {
      excludeSrlgs = value;
      return this;
    }

    public FlexibleAlgorithm build() {
      return new FlexibleAlgorithm(this);
    }
  }
}
