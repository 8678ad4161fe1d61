package io.tyet.engine.extension.segment;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.SegmentRoute;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Segment routing in one instance, of which only the standard one has it (RFC 8402). */
public final class Segments implements Extension {
  private final AdjacencySlots slots;
  private @Nullable SegmentProcess process;

  public Segments(AdjacencySlots slots) {
    this.slots = slots;
  }

  /** The settings less what the machine cannot forward by, so that none of that is advertised. */
  public static RouterConfig within(RouterConfig config, Set<DataPlane> available) {
    SegmentRouting given = config.segmentRouting();
    if (!given.isOn()) {
      return config;
    }
    MplsConfig mpls = available.contains(DataPlane.MPLS) ? given.mpls() : null;
    List<Locator> locators =
        given.locators().stream()
            .filter(_ -> available.contains(DataPlane.SRV6))
            .map(each ->
                each.toBuilder()
                    .compressed(each.compressed() && available.contains(DataPlane.COMPRESSED_SRV6))
                    .build())
            .toList();
    return mpls != null || !locators.isEmpty()
        ? config.toBuilder()
            .segmentRouting(given.toBuilder().mpls(mpls).locators(locators).build())
            .largeTlvs(withLongLinks(config.largeTlvs()))
            .build()
        : config.toBuilder()
            .segmentRouting(SegmentRouting.OFF)
            .fastReroute(
                config.fastReroute() == FastReroute.TI_LFA ? FastReroute.LFA : config.fastReroute())
            .build();
  }

  /** A link's SIDs go in as many parts as they need (RFC 8667 2.2.2, RFC 9352 8.1). */
  private static LargeTlvConfig withLongLinks(LargeTlvConfig given) {
    return given.bigTlv() != null
        ? given
        : new LargeTlvConfig(
            Stream.concat(given.multiPart().stream(), Stream.of(ExtendedIsReach.TYPE))
                .collect(Collectors.toSet()),
            null);
  }

  @Override
  public RoutingExtension attach(RoutingCore core) {
    process = new SegmentProcess(core, slots);
    return process;
  }

  public Map<Integer, NextHops> labels() {
    return process == null ? Map.of() : process.labels();
  }

  public List<SegmentRoute> routes() {
    return process == null ? List.of() : List.copyOf(process.entries());
  }
}
