package io.tyet.engine.config;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, for traffic engineering. Null or empty advertises nothing.
 *
 * @param unreserved one value for all priorities, or eight; by default what is reservable
 * @param groups administrative groups, by name or number
 * @param delay in microseconds, as are its least and its most
 * @param subTlvs more sub-TLVs, advertised for another program
 */
public record LinkTe(
    @Nullable Integer metric,
    @Nullable Bandwidth maxBandwidth,
    @Nullable Bandwidth maxReservable,
    List<Bandwidth> unreserved,
    Set<String> groups,
    List<Long> srlgs,
    @Nullable Integer delay,
    @Nullable Integer minDelay,
    @Nullable Integer maxDelay,
    List<OpaqueTlv> subTlvs) {
  public static final LinkTe NONE = builder().build();

  public LinkTe {
    groups = Set.copyOf(groups);
    srlgs = srlgs.stream().distinct().toList();
    subTlvs = List.copyOf(subTlvs);
    unreserved =
        eight(
            unreserved.isEmpty() && maxReservable != null ? List.of(maxReservable) : unreserved,
            maxReservable);
    Checks.range("te-metric", Objects.requireNonNullElse(metric, 0), 0, ExtendedIsReach.MAX_METRIC);
    srlgs.forEach(each -> Checks.range("srlgs", each, 0, 0xFFFFFFFFL));
    Checks.that(
        "delay",
        Stream.of(delay, minDelay, maxDelay).allMatch(each -> each == null || each >>> 24 == 0),
        "a delay is at most 16.777215s");
    Checks.that(
        minDelay == null ? "max-delay" : "min-delay",
        minDelay == null ? maxDelay == null : maxDelay != null && minDelay <= maxDelay,
        "min-delay and max-delay go together, and in that order");
    for (Tlv each : subTlvs) {
      Checks.range("sub-tlvs", each.type(), 0, 255);
      Checks.that(
          "sub-tlvs",
          !LinkAttributes.knows(each.type()),
          "the router writes sub-TLV " + each.type() + " itself");
      Checks.that(
          "sub-tlvs",
          each.value().length() <= ExtendedIsReach.ROOM - 2,
          "a value has at most 242 octets");
    }
  }

  /**
   * Eight values from one or eight, none of which may exceed what is reservable.
   *
   * @deprecated {@link Builder#unreserved} takes one value or eight.
   */
  @Deprecated(since = "0.2.0")
  public static List<Bandwidth> byPriority(List<Bandwidth> values, @Nullable Bandwidth reservable) {
    return eight(values, reservable);
  }

  private static List<Bandwidth> eight(List<Bandwidth> values, @Nullable Bandwidth reservable) {
    Checks.that(
        "unreserved-bandwidth",
        values.size() <= 1 || values.size() == LinkAttributes.PRIORITIES,
        "takes one value, or eight for priorities 0 to 7");
    Checks.that(
        "unreserved-bandwidth",
        reservable == null || values.stream().allMatch(reservable::covers),
        "cannot exceed the reservable " + reservable);
    return List.copyOf(
        values.size() == 1
            ? Collections.nCopies(LinkAttributes.PRIORITIES, values.getFirst())
            : values);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    Builder builder = builder().unreserved(unreserved).groups(groups).srlgs(srlgs).subTlvs(subTlvs);
    builder.metric = metric;
    builder.maxBandwidth = maxBandwidth;
    builder.maxReservable = maxReservable;
    builder.delay = delay;
    builder.minDelay = minDelay;
    builder.maxDelay = maxDelay;
    return builder;
  }

  /** Collects settings, none of which is required. */
  public static final class Builder {
    private @Nullable Integer metric;
    private @Nullable Bandwidth maxBandwidth;
    private @Nullable Bandwidth maxReservable;
    private List<Bandwidth> unreserved = List.of();
    private Set<String> groups = Set.of();
    private List<Long> srlgs = List.of();
    private @Nullable Integer delay;
    private @Nullable Integer minDelay;
    private @Nullable Integer maxDelay;
    private List<OpaqueTlv> subTlvs = List.of();

    private Builder() {}

    /** From 0 to 16777215. Without one, paths use the IGP metric. */
    public Builder metric(int value) {
      metric = value;
      return this;
    }

    /** None by default. */
    public Builder maxBandwidth(Bandwidth value) {
      maxBandwidth = value;
      return this;
    }

    /** None by default. */
    public Builder maxReservable(Bandwidth value) {
      maxReservable = value;
      return this;
    }

    /** One value, or eight, up to what is reservable. That is also the default. */
    public Builder unreserved(List<Bandwidth> value) {
      unreserved = value;
      return this;
    }

    /** Names from {@link TeConfig#groupNames}, or numbers up to 1023. There are none by default. */
    public Builder groups(Set<String> value) {
      groups = value;
      return this;
    }

    /** Each up to 4294967295. There are none by default. */
    public Builder srlgs(List<Long> value) {
      srlgs = value;
      return this;
    }

    /** In microseconds, up to 16777215. There is none by default. */
    public Builder delay(int value) {
      delay = value;
      return this;
    }

    /** In microseconds, and only with {@link #maxDelay}. There is none by default. */
    public Builder minDelay(int value) {
      minDelay = value;
      return this;
    }

    /** In microseconds, and at least {@link #minDelay}. There is none by default. */
    public Builder maxDelay(int value) {
      maxDelay = value;
      return this;
    }

    /**
     * Of types that the router does not write itself, with up to 242 octets each. There are none by
     * default.
     */
    public Builder subTlvs(List<OpaqueTlv> value) {
      subTlvs = value;
      return this;
    }

    public LinkTe build() {
      return new LinkTe(
          metric,
          maxBandwidth,
          maxReservable,
          unreserved,
          groups,
          srlgs,
          delay,
          minDelay,
          maxDelay,
          subTlvs);
    }
  }
}
