package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rules in order. The first to match a route decides, and a route that none matches is rejected.
 */
public record Policy(List<PolicyRule> rules) {
  public static final Policy NONE = new Policy(List.of());
  public static final Policy ALL =
      new Policy(
          List.of(new PolicyRule(List.of(), Set.of(), Set.of(), true, RouteAttributes.UNCHANGED)));

  /** A default route that one border router gives its area must not rise through another. */
  public static final Policy ALL_BUT_DEFAULT =
      new Policy(
          List.of(
              new PolicyRule(
                  Stream.of(Family.values())
                      .map(family ->
                          new PolicyRule.PrefixRange(
                              IpPrefix.defaultRoute(family), 1, family.bits()))
                      .toList(),
                  Set.of(),
                  Set.of(),
                  true,
                  RouteAttributes.UNCHANGED)));

  public Policy {
    rules = List.copyOf(rules);
  }

  /** What to set on a route, or null if it is rejected. */
  public @Nullable RouteAttributes decide(
      IpPrefix prefix, PrefixAttributes attributes, List<RouteSource> sources) {
    for (PolicyRule rule : rules) {
      if (rule.matches(prefix, attributes, sources)) {
        return rule.accept() ? rule.set() : null;
      }
    }
    return null;
  }
}
