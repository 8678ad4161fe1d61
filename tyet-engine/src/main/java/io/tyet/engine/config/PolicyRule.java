package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Accepts or rejects the routes that it matches. An empty set or list matches anything. */
public record PolicyRule(
    List<PrefixRange> prefixes,
    Set<Long> tags,
    Set<RouteSource> sources,
    boolean accept,
    RouteAttributes set) {
  public PolicyRule {
    prefixes = List.copyOf(prefixes);
    tags = Set.copyOf(tags);
    sources = Set.copyOf(sources);
    Checks.that(
        "set",
        accept || set.equals(RouteAttributes.UNCHANGED),
        "a rule that rejects has nothing to set");
  }

  /** The prefixes inside one, with lengths in a range. */
  public record PrefixRange(IpPrefix prefix, int shortest, int longest) {
    public PrefixRange {
      Checks.that(
          "length",
          prefix.length() <= shortest && shortest <= longest && longest <= prefix.family().bits(),
          "for "
              + prefix
              + ", lengths must run upwards within "
              + prefix.length()
              + "-"
              + prefix.family().bits());
    }

    /** The prefix and all that it contains. */
    public static PrefixRange within(IpPrefix prefix) {
      return new PrefixRange(prefix, prefix.length(), prefix.family().bits());
    }

    boolean matches(IpPrefix other) {
      return prefix.contains(other) && other.length() >= shortest && other.length() <= longest;
    }
  }

  boolean matches(IpPrefix prefix, PrefixAttributes attributes, List<RouteSource> origins) {
    return (prefixes.isEmpty() || prefixes.stream().anyMatch(range -> range.matches(prefix)))
        && (tags.isEmpty() || !Collections.disjoint(tags, attributes.tags()))
        && (sources.isEmpty() || !Collections.disjoint(sources, origins));
  }

  boolean canMatchIpv4() {
    return prefixes.isEmpty()
        || prefixes.stream().anyMatch(range -> range.prefix.family() == Family.IPV4);
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder().prefixes(prefixes).tags(tags).sources(sources).accept(accept).set(set);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private List<PrefixRange> prefixes = List.of();
    private Set<Long> tags = Set.of();
    private Set<RouteSource> sources = Set.of();
    private boolean accept = true;
    private RouteAttributes set = RouteAttributes.UNCHANGED;

    private Builder() {}

    /** By default, any prefix matches. */
    public Builder prefixes(List<PrefixRange> value) {
      prefixes = value;
      return this;
    }

    /** By default, any tag matches, and so does none. */
    public Builder tags(Set<Long> value) {
      tags = value;
      return this;
    }

    /** By default, any source matches. */
    public Builder sources(Set<RouteSource> value) {
      sources = value;
      return this;
    }

    /** True by default. */
    public Builder accept(boolean value) {
      accept = value;
      return this;
    }

    /** Nothing by default, as a rule that rejects must have it. */
    public Builder set(RouteAttributes value) {
      set = value;
      return this;
    }

    public PolicyRule build() {
      return new PolicyRule(prefixes, tags, sources, accept, set);
    }
  }
}
