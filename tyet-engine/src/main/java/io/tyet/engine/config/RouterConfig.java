package io.tyet.engine.config;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an operator decides about a router. Make one with {@link #builder()}, which holds
 * the defaults; later releases add components.
 *
 * @param nets one to three NETs with the same system ID
 * @param lspMtu the largest LSP or SNP to originate, in octets
 * @param table the kernel routing table
 */
public record RouterConfig(
    @Nullable String hostname,
    List<Net> nets,
    Levels levels,
    SpfDelay spfDelay,
    Overload overload,
    int lspMtu,
    Duration lspLifetime,
    Duration lspRefresh,
    int maximumPaths,
    long table,
    List<InterfaceConfig> interfaces) {
  public static final long MAIN_TABLE = 254;

  private static final long LOCAL_TABLE = 255;

  public RouterConfig {
    nets = List.copyOf(nets);
    interfaces = List.copyOf(interfaces);
    Checks.that(
        "hostname",
        hostname == null || hostname.matches("[ -~]{1,255}"),
        "must be 1 to 255 printable ASCII characters");
    Checks.that("net", !nets.isEmpty() && nets.size() <= 3, "takes one to three NETs");
    Checks.that(
        "net",
        nets.stream().map(Net::system).distinct().count() == 1,
        "every NET must have the same system ID");
    Checks.that("net", Set.copyOf(nets).size() == nets.size(), "lists the same NET twice");
    Checks.that("level", levels != Levels.NONE, "must be 1, 2 or 1-2");
    Checks.range("lsp-mtu", lspMtu, 512, 16_000);
    Checks.range("lsp-lifetime", lspLifetime, Duration.ofMinutes(4), Duration.ofSeconds(65_535));
    Checks.range(
        "lsp-refresh",
        lspRefresh,
        Duration.ofSeconds(1),
        lspLifetime.minus(refreshMargin(lspLifetime)));
    Checks.range("maximum-paths", maximumPaths, 1, 256);
    Checks.range("table", table, 1, 0xFFFFFFFFL);
    Checks.that("table", table != LOCAL_TABLE, "255 is the kernel's table of local addresses");
    for (InterfaceConfig each : interfaces) {
      Checks.that(
          List.of("interfaces", each.name(), "level"),
          each.levels().and(levels) != Levels.NONE,
          "the router runs level " + levels + " alone");
    }
  }

  /** RFC 3719 2.1 asks for 300 seconds, which a short lifetime does not have. */
  private static Duration refreshMargin(Duration lifetime) {
    return Collections.min(List.of(Duration.ofMinutes(5), lifetime.dividedBy(4)));
  }

  public static Builder builder() {
    return new Builder();
  }

  public SystemId system() {
    return nets.getFirst().system();
  }

  public List<AreaAddress> areas() {
    return nets.stream().map(Net::area).toList();
  }

  /** Every kernel table that routes go to. */
  public Set<Long> tables() {
    return Set.of(table);
  }

  /** The settings for an interface: those under its own name, or else the first glob to match. */
  public Optional<InterfaceConfig> settingsFor(String interfaceName) {
    return interfaces.stream()
        .filter(each -> each.name().equals(interfaceName))
        .findFirst()
        .or(() -> interfaces.stream().filter(each -> each.matches(interfaceName)).findFirst());
  }

  /** Collects settings. Only a NET is required. */
  public static final class Builder {
    private @Nullable String hostname;
    private List<Net> nets = List.of();
    private Levels levels = Levels.BOTH;
    private SpfDelay spfDelay = SpfDelay.DEFAULT;
    private Overload overload = Overload.NEVER;
    private int lspMtu = 1492;
    private Duration lspLifetime = Duration.ofMinutes(20);
    private @Nullable Duration lspRefresh;
    private int maximumPaths = 64;
    private long table = MAIN_TABLE;
    private List<InterfaceConfig> interfaces = List.of();

    private Builder() {}

    public Builder hostname(@Nullable String value) {
      hostname = value;
      return this;
    }

    public Builder nets(List<Net> value) {
      nets = value;
      return this;
    }

    public Builder levels(Levels value) {
      levels = value;
      return this;
    }

    public Builder spfDelay(SpfDelay value) {
      spfDelay = value;
      return this;
    }

    public Builder overload(Overload value) {
      overload = value;
      return this;
    }

    public Builder lspMtu(int value) {
      lspMtu = value;
      return this;
    }

    public Builder lspLifetime(Duration value) {
      lspLifetime = value;
      return this;
    }

    public Builder lspRefresh(@Nullable Duration value) {
      lspRefresh = value;
      return this;
    }

    public Builder maximumPaths(int value) {
      maximumPaths = value;
      return this;
    }

    public Builder table(long value) {
      table = value;
      return this;
    }

    public Builder interfaces(List<InterfaceConfig> value) {
      interfaces = value;
      return this;
    }

    public Builder net(String net) {
      return nets(List.of(Net.parse(net)));
    }

    /**
     * Makes the configuration.
     *
     * @throws InvalidSettingException if a setting is out of range or contradicts another
     */
    public RouterConfig build() {
      Duration refresh =
          lspRefresh != null ? lspRefresh : lspLifetime.minus(refreshMargin(lspLifetime));
      return new RouterConfig(
          hostname,
          nets,
          levels,
          spfDelay,
          overload,
          lspMtu,
          lspLifetime,
          refresh,
          maximumPaths,
          table,
          interfaces);
    }
  }
}
