package io.tyet.engine.config;

import io.tyet.wire.tlv.ExtendedIpReach;
import org.jspecify.annotations.Nullable;

/** What to set on a route. Null leaves a value as it is, and a tag of 0 removes the tags. */
public record RouteAttributes(
    @Nullable Long metric, @Nullable Boolean externalMetric, @Nullable Long tag) {
  public static final RouteAttributes UNCHANGED = new RouteAttributes(null, null, null);

  public RouteAttributes {
    Checks.range("metric", metric == null ? 0 : metric, 0, ExtendedIpReach.MAX_PATH_METRIC);
    Checks.range("tag", tag == null ? 0 : tag, 0, 0xFFFFFFFFL);
  }
}
