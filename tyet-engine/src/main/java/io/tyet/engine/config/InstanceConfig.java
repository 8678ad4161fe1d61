package io.tyet.engine.config;

import io.tyet.wire.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An instance beside the standard one (RFC 8202).
 *
 * @param itids each has its own database; 0 must be alone, and only it may have RFC 5120 topologies
 */
public record InstanceConfig(int iid, List<Itid> itids, RouterConfig settings) {
  /**
   * One of an instance's topologies.
   *
   * @param table null for the default: the instance's for the first ITID, and none for the others
   * @param authentication for LSPs and SNPs; null for the instance's
   */
  public record Itid(
      int id, @Nullable Long table, @Nullable Map<Level, Authentication> authentication) {
    public Itid {
      Checks.range("itid", id, 0, 0xFFFF);
      Checks.table(table == null ? RouterConfig.NO_TABLE : table);
    }

    public static Itid of(int id) {
      return new Itid(id, null, null);
    }
  }

  public InstanceConfig {
    itids = List.copyOf(itids);
    Set<Integer> ids = itids.stream().map(Itid::id).collect(Collectors.toSet());
    Checks.range("iid", iid, 1, 0xFFFF);
    Checks.that(
        "itids",
        !ids.isEmpty() && ids.size() == itids.size() && ids.size() <= 126,
        "list 1 to 126 different ITIDs");
    Checks.that(
        "itids",
        ids.size() == 1 || !ids.contains(0),
        "ITID 0 cannot be used with any other (RFC 8202 3.1)");
    Checks.that(
        "topologies",
        ids.contains(0) || settings.topologies().isEmpty(),
        "need ITID 0 (RFC 8202 5)");
    Checks.that(
        List.of(),
        settings.instances().isEmpty() && settings.autoconf() == null,
        "an instance cannot have instances or be autoconfigured");
    Checks.that(
        "kernel",
        settings.kernel().equals(KernelConfig.DEFAULT),
        "belongs at the top level, and holds for every instance");
    Checks.that(
        "graceful-restart",
        settings.gracefulRestart().equals(GracefulRestart.DEFAULT),
        "belongs at the top level, and holds for every instance");
    Checks.that(
        "segment-routing",
        !settings.segmentRouting().isOn(),
        "only the standard instance has it, since the kernel has one table of labels");
    Checks.that(
        "bgp-ls",
        settings.bgpLs() == null,
        "belongs at the top level, and holds for every instance");
    Checks.that("osi", !settings.osi().forward(), "only the standard instance forwards CLNP");
    for (InterfaceConfig each : settings.interfaces()) {
      Checks.that(
          List.of("interfaces", each.name(), "itids"),
          ids.containsAll(each.itids()),
          "lists an ITID that the instance does not have");
    }
    var _ = byItid(itids, settings);
  }

  /** The settings of each ITID's database and routes. */
  public Map<Integer, RouterConfig> byItid() {
    return byItid(itids, settings);
  }

  private static Map<Integer, RouterConfig> byItid(List<Itid> itids, RouterConfig settings) {
    Map<Integer, RouterConfig> configs = new LinkedHashMap<>();
    for (Itid itid : itids) {
      long table =
          itid.table != null
              ? itid.table
              : configs.isEmpty() ? settings.table() : RouterConfig.NO_TABLE;
      configs.put(
          itid.id,
          settings.toBuilder()
              .table(table)
              .authentication(
                  Objects.requireNonNullElse(itid.authentication, settings.authentication()))
              .build());
    }
    return configs;
  }
}
