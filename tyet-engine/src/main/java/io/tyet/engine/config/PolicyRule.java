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
}
