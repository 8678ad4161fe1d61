package io.tyet.engine.config;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.AuthKey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Operation without configuration (RFC 8196), with the least time to spend in start-up mode. */
public record Autoconf(Duration startupTime) {
  public static final Autoconf DEFAULT = new Autoconf(Duration.ofMinutes(1));

  /** RFC 8196 3.2. */
  public static final AreaAddress AREA =
      new AreaAddress(Octets.of(new byte[AreaAddress.MAX_LENGTH]));

  private static final int LSP_MTU = 512;

  /** High, so that configured links are preferred (RFC 8196 3.5.2). */
  private static final int METRIC = 100_000;

  public Autoconf {
    Checks.range("startup-time", startupTime, Duration.ofSeconds(1), Duration.ofHours(1));
  }

  /**
   * The settings of RFC 8196 3.1 on some interfaces. The engine replaces the NET's system ID.
   *
   * @param password an HMAC-MD5 key for every PDU, or null
   */
  public RouterConfig.Builder on(List<String> interfaces, @Nullable Octets password) {
    Authentication keys =
        password == null
            ? null
            : new Authentication(
                KeyChain.of(
                    "password", new AuthKey(0, AuthKey.Algorithm.HMAC_MD5, password, false)),
                false);
    return RouterConfig.builder()
        .autoconf(this)
        .nets(List.of(new Net(AREA, new SystemId(0))))
        .levels(Levels.L1)
        .lspMtu(LSP_MTU)
        .authentication(keys == null ? Map.of() : Map.of(Level.L1, keys))
        .interfaces(
            interfaces.stream()
                .map(name ->
                    InterfaceConfig.builder(name).metric(METRIC).authentication(keys).build())
                .toList());
  }

  static boolean allows(Levels levels, MetricStyle style, int lspMtu, List<Net> nets) {
    return levels == Levels.L1
        && style == MetricStyle.WIDE
        && lspMtu == LSP_MTU
        && nets.size() == 1
        && nets.getFirst().area().equals(AREA);
  }
}
