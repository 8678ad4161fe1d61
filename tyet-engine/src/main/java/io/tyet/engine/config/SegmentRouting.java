package io.tyet.engine.config;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.RouterCapability;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Segment routing, with labels, SRv6 or both (RFC 8402). */
public final class SegmentRouting {
  public static final SegmentRouting OFF = builder().build();

  private final @Nullable MplsConfig mpls;
  private final List<Locator> locators;
  private final List<FlexibleAlgorithm> algorithms;
  private final int maxDepth;

  private SegmentRouting(Builder from) {
    mpls = from.mpls;
    locators = List.copyOf(from.locators);
    algorithms = List.copyOf(from.algorithms);
    maxDepth = from.maxDepth;
    Checks.range("max-depth", maxDepth, 1, 30);
    Checks.that("algorithms", algorithms.isEmpty() || isOn(), "need 'mpls' or an SRv6 locator");
    Checks.that(
        "algorithms",
        algorithms.stream().map(FlexibleAlgorithm::id).distinct().count() == algorithms.size(),
        "one is listed twice");
    for (int i = 0; mpls != null && i < mpls.prefixes().size(); i++) {
      checkListed(
          List.of("mpls", "prefixes", Integer.toString(i)), mpls.prefixes().get(i).algorithm());
    }
    for (int i = 0; i < locators.size(); i++) {
      IpPrefix prefix = locators.get(i).prefix();
      List<String> path = List.of("srv6", "locators", Integer.toString(i));
      checkListed(path, locators.get(i).algorithm());
      Checks.that(
          path,
          locators.subList(0, i).stream()
              .noneMatch(
                  other -> other.prefix().contains(prefix) || prefix.contains(other.prefix())),
          "overlaps another locator");
    }
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder().mpls(mpls).locators(locators).algorithms(algorithms).maxDepth(maxDepth);
  }

  /** Null if the router forwards no labels. */
  public @Nullable MplsConfig mpls() {
    return mpls;
  }

  /** The SRv6 locators. */
  public List<Locator> locators() {
    return locators;
  }

  /** The flexible algorithms. */
  public List<FlexibleAlgorithm> algorithms() {
    return algorithms;
  }

  /** The most labels or SIDs that the router puts on a packet. */
  public int maxDepth() {
    return maxDepth;
  }

  public boolean isOn() {
    return mpls != null || !locators.isEmpty();
  }

  /** Checks these settings against the router's others. */
  void check(RouterConfig router) {
    String name = "segment-routing";
    Checks.that(
        "fast-reroute",
        router.fastReroute() != FastReroute.TI_LFA || isOn(),
        "ti-lfa needs 'segment-routing'");
    Checks.that(
        name, !isOn() || router.metricStyle() == MetricStyle.WIDE, "needs 'metric-style: wide'");
    Checks.that(
        name,
        !isOn() || !router.listenOnly(),
        "a router that only listens forwards nothing, and shows the segments of others without this");
    Checks.that(
        name,
        !isOn() || (router.vrf() == null && router.table() == RouterConfig.MAIN_TABLE),
        "needs the main table, because the kernel looks there for what a segment delivers");
    for (FlexibleAlgorithm each : algorithms) {
      try {
        AlgorithmDefinition definition =
            each.definition(Objects.requireNonNullElse(router.te(), TeConfig.DEFAULT));
        if (definition != null && definition.value().length() > RouterCapability.ROOM - 20) {
          throw new IllegalArgumentException(
              "the definition is too long for a TLV; use lower group numbers");
        }
      } catch (IllegalArgumentException e) {
        Checks.that(
            List.of(name, "algorithms", Integer.toString(algorithms.indexOf(each))),
            false,
            String.valueOf(e.getMessage()));
      }
    }
  }

  private void checkListed(List<String> path, int algorithm) {
    Checks.that(
        path,
        algorithm == 0 || algorithms.stream().anyMatch(each -> each.id() == algorithm),
        "algorithm " + algorithm + " is not in 'algorithms'");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SegmentRouting theirs && values().equals(theirs.values());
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
    return Arrays.asList(mpls, locators, algorithms, maxDepth);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private @Nullable MplsConfig mpls;
    private List<Locator> locators = List.of();
    private List<FlexibleAlgorithm> algorithms = List.of();
    private int maxDepth = 10;

    private Builder() {}

    /** Off by default. */
    public Builder mpls(@Nullable MplsConfig value) {
      mpls = value;
      return this;
    }

    /** None by default, which leaves SRv6 off. */
    public Builder locators(List<Locator> value) {
      locators = value;
      return this;
    }

    /** None by default. */
    public Builder algorithms(List<FlexibleAlgorithm> value) {
      algorithms = value;
      return this;
    }

    /** From 1 to 30, which is what Linux can push, and 10 by default. */
    public Builder maxDepth(int value) {
      maxDepth = value;
      return this;
    }

    public SegmentRouting build() {
      return new SegmentRouting(this);
    }
  }
}
