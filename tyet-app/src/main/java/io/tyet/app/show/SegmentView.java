package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.SegmentRoute;
import io.tyet.engine.traffic.SegmentDatabase;
import io.tyet.engine.traffic.SegmentRouter;
import io.tyet.wire.Level;
import io.tyet.wire.tlv.Description;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show segment-routing}: what each router advertises, and this router's labels and SIDs. */
final class SegmentView {
  private record Row(Level level, SegmentRouter router) {}

  private SegmentView() {}

  static Supplier<Report> of(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    SegmentDatabase database = state.segments();
    List<SegmentRoute> routes = state.segmentRoutes();
    return () -> {
      Table<SegmentRoute> labels =
          routes(
              routes.stream()
                  .filter(each -> each.label() != null)
                  .sorted(Comparator.comparing(each -> requireNonNull(each.label())))
                  .toList(),
              true,
              names);
      Table<SegmentRoute> sids =
          routes(
              routes.stream()
                  .filter(each -> each.label() == null)
                  .sorted(Comparator.comparing(each -> requireNonNull(each.prefix())))
                  .toList(),
              false,
              names);
      Table<Row> routers =
          routers(
              options.levels().stream()
                  .flatMap(
                      level -> database.routers(level).stream().map(each -> new Row(level, each)))
                  .toList(),
              names);
      return new Report()
          .text(() ->
              routers.isEmpty() ? "No router advertises segment routing.\n" : routers.render())
          .field("routers", routers::json)
          .text(() -> labels.isEmpty() ? "" : labels.render())
          .field("labels", labels::json)
          .text(() -> sids.isEmpty() ? "" : sids.render())
          .field("srv6", sids::json);
    };
  }

  private static Table<Row> routers(List<Row> rows, Hostnames names) {
    return new Table<>(rows)
        .column("LEVEL", "level", Row::level)
        .text("ROUTER", row -> names.of(row.router.system()))
        .field("system-id", row -> row.router.system())
        .field("hostname", row -> names.find(row.router.system()))
        .column("GLOBAL BLOCK", "global-block", row -> ranges(row.router.globalBlock()))
        .field("local-block", row -> ranges(row.router.localBlock()))
        .field("srv6", row -> row.router.hasSrv6())
        .text(
            "ALGORITHMS",
            row ->
                row.router.algorithms().stream()
                    .map(Object::toString)
                    .collect(Collectors.joining(",")))
        .field("algorithms", row -> row.router.algorithms())
        .text("ADVERTISES", row -> advertised(row.router))
        .field(
            "prefix-sids",
            row ->
                row.router.prefixSids().entrySet().stream()
                    .flatMap(each ->
                        each.getValue().stream()
                            .map(sid ->
                                new Fields().put("prefix", each.getKey()).putAll(sid.describe())))
                    .toList())
        .field("locators", row -> describe(row.router.locators()))
        .field("bindings", row -> describe(row.router.bindings()))
        .field("definitions", row -> describe(row.router.definitions()))
        .field(
            "maximum-depths",
            row ->
                new MaximumDepths(
                        MaximumDepths.OF_ROUTER, new TreeMap<>(row.router.maximumDepths()))
                    .describe());
  }

  private static List<String> advertised(SegmentRouter router) {
    List<String> lines = new ArrayList<>();
    router
        .prefixSids()
        .forEach((prefix, sids) ->
            sids.forEach(sid ->
                lines.add(
                    prefix
                        + (sid.isLabel() ? " label " : " index ")
                        + sid.sid()
                        + inAlgorithm(sid.algorithm())
                        + (sid.has(PrefixSid.READVERTISED) ? ", passed on" : ""))));
    router
        .locators()
        .forEach(tlv ->
            tlv.entries()
                .forEach(
                    each -> lines.add("locator " + each.prefix() + inAlgorithm(each.algorithm()))));
    router
        .bindings()
        .forEach(each ->
            each.sids()
                .forEach(sid ->
                    lines.add(
                        "mapping of "
                            + each.range()
                            + " from "
                            + each.prefix()
                            + " index "
                            + sid.sid())));
    router
        .definitions()
        .forEach(each ->
            lines.add(
                "definition of "
                    + each.algorithm()
                    + " by "
                    + each.metricName()
                    + ", priority "
                    + each.priority()));
    return lines;
  }

  private static Table<SegmentRoute> routes(
      List<SegmentRoute> routes, boolean labelled, Hostnames names) {
    Table<SegmentRoute> table = new Table<>(routes);
    if (labelled) {
      table.column("LABEL", "label", SegmentRoute::label);
    }
    table
        .text(
            labelled ? "FOR" : "LOCATOR OR SID",
            each -> Objects.requireNonNullElse((Object) each.prefix(), "adjacency"))
        .field("prefix", SegmentRoute::prefix)
        .column("ALGORITHM", "algorithm", SegmentRoute::algorithm)
        .column("METRIC", "metric", SegmentRoute::metric)
        .text("ACTION", each -> actions(each.nextHops(), labelled))
        .field(
            "behavior",
            each ->
                Optional.ofNullable(each.nextHops().localSid())
                    .map(LocalSid::behavior)
                    .orElse(null))
        .text(
            "NEIGHBOR",
            each ->
                neighbors(each.nextHops()).stream()
                    .map(hop -> names.of(hop.neighbor()) + " on " + hop.interfaceName())
                    .toList())
        .field(
            "next-hops",
            each ->
                neighbors(each.nextHops()).stream()
                    .map(hop -> RouteViews.fields(hop, each.nextHops(), names))
                    .toList())
        .field("standby", each -> RouteViews.standby(each.nextHops(), names));
    return routes.stream().allMatch(each -> each.nextHops().standby() == null)
        ? table
        : table.text("STANDBY", each -> RouteViews.standbyWords(each.nextHops(), names));
  }

  private static List<NextHop> neighbors(NextHops hops) {
    return hops.localSid() == null
        ? hops.list()
        : Stream.ofNullable(hops.localSid().via()).toList();
  }

  private static List<String> actions(NextHops hops, boolean labelled) {
    LocalSid sid = hops.localSid();
    if (sid != null) {
      return List.of(
          labelled
              ? "pop, and route here"
              : switch (sid.behavior()) {
                case END -> "End";
                case END_NEXT_CSID -> "End with NEXT-CSID";
                case END_X -> "End.X";
                case END_DT4 -> "End.DT4";
                case END_DT6 -> "End.DT6";
              });
    }
    return hops.discards()
        ? List.of("discard")
        : hops.list().stream()
            .map(hops::segments)
            .map(each ->
                !each.isEmpty()
                    ? (labelled ? "swap to " : "forward with ") + each
                    : labelled ? "pop" : "forward")
            .toList();
  }

  private static List<Description> describe(List<? extends Tlv> tlvs) {
    return tlvs.stream().map(Tlv::describe).toList();
  }

  private static List<String> ranges(@Nullable LabelBlock block) {
    return block == null ? List.of() : block.ranges().stream().map(Object::toString).toList();
  }

  private static String inAlgorithm(int algorithm) {
    return algorithm == 0 ? "" : " in " + algorithm;
  }
}
