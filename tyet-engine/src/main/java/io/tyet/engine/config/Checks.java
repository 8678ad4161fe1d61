package io.tyet.engine.config;

import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.time.Duration;
import java.util.List;

/** The checks that settings make of themselves. */
final class Checks {
  private Checks() {}

  static void that(String setting, boolean holds, String reason) {
    that(List.of(setting), holds, reason);
  }

  static void that(List<String> path, boolean holds, String reason) {
    if (!holds) {
      throw new InvalidSettingException(path, reason);
    }
  }

  static void range(String setting, long value, long least, long most) {
    that(
        setting,
        value >= least && value <= most,
        "must be from " + least + " to " + most + ", not " + value);
  }

  static void range(String setting, Duration value, Duration least, Duration most) {
    that(
        setting,
        value.compareTo(least) >= 0 && value.compareTo(most) <= 0,
        "must be from " + text(least) + " to " + text(most) + ", not " + text(value));
  }

  static void routerIds(String setting, List<IpAddress> addresses) {
    that(
        setting,
        addresses.stream().map(IpAddress::family).distinct().count() == addresses.size(),
        "takes one address of each family at most");
    that(
        setting,
        addresses.stream()
            .allMatch(each -> !each.isUnspecified() && IpPrefix.host(each).isRoutable()),
        "must be a routable address");
  }

  static void table(long table) {
    range("table", table, RouterConfig.NO_TABLE, 0xFFFFFFFFL);
    that("table", table != 255, "255 is the kernel's table of local addresses");
  }

  private static String text(Duration time) {
    return time.toMillis() % 1000 == 0 ? time.toSeconds() + "s" : time.toMillis() + "ms";
  }
}
