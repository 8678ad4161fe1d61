package io.tyet.app.show;

import io.tyet.app.control.Rows;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.traffic.BorderLink;
import io.tyet.engine.traffic.PathPlanner;
import io.tyet.engine.traffic.TeCapabilities;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.engine.traffic.TeRouter;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.AdjacencySid;
import io.tyet.wire.tlv.Description;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.Srv6Sid;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show te}. */
record TeView(PathPlanner planner, Hostnames names, TeConfig config) {
  TeDatabase database() {
    return planner.database();
  }

  static TeView of(RouterState state) {
    return new TeView(
        state.pathPlanner(),
        new Hostnames(state.hostnames()),
        Objects.requireNonNullElse(state.config().te(), TeConfig.DEFAULT));
  }

  Report report(ShowOptions options) {
    String subject = options.subject();
    TeRouter only = subject == null ? null : database().router(subject);
    Predicate<IpAddress> hasId = id -> only == null || only.routerIds().contains(id);
    List<TeLink> links =
        database().links().stream()
            .filter(link ->
                options.levels().contains(link.level())
                    && (only == null || link.from().equals(only.system().node())))
            .toList();
    List<BorderLink> exits =
        database().borderLinks().stream().filter(link -> hasId.test(link.from())).toList();
    List<TeCapabilities> capabilities =
        database().capabilities().stream().filter(each -> hasId.test(each.routerId())).toList();
    Table<TeCapabilities> capabilityTable =
        new Table<>(capabilities)
            .column("CAPABILITIES OF", "router-id", TeCapabilities::routerId)
            .column("SCOPE", "scope", each -> scope(each.domainWide()))
            .column("TE ROUTER IDS", "te-router-ids", TeCapabilities::teRouterIds)
            .text(
                "SUB-TLVS",
                each ->
                    each.subTlvs().stream()
                        .map(tlv ->
                            RouterCapability.describeSubTlv(tlv).fields().get("name")
                                + " ("
                                + tlv.type()
                                + ")")
                        .toList())
            .field(
                "sub-tlvs",
                each -> each.subTlvs().stream().map(RouterCapability::describeSubTlv).toList());
    return new Report()
        .table(
            "routers",
            new Table<>(only == null ? database().routers() : List.of(only))
                .text("ROUTER", each -> names.of(each.system()))
                .column("SYSTEM ID", "system-id", TeRouter::system)
                .field("hostname", TeRouter::hostname)
                .column("ROUTER IDS", "router-ids", TeRouter::routerIds)
                .column("REACHABLE", "reachable", TeRouter::reachable)
                .column("OVERLOADED", "overloaded", TeRouter::overloaded))
        .text(() -> table(links, exits))
        .field("links", () -> new Rows(links, link -> fields(link).map()))
        .field("inter-as-links", () -> exits.stream().map(TeView::fields).toList())
        .text(() -> capabilities.isEmpty() ? "" : capabilityTable.render())
        .field("capabilities", capabilityTable::json);
  }

  Fields fields(TeLink link) {
    return attributes(
            new Fields()
                .put("level", link.level())
                .put("from", link.from())
                .put("from-hostname", names.find(link.from().system()))
                .put("to", link.to())
                .put("to-hostname", names.find(link.to().system()))
                .put("metric", link.metric()),
            link.attributes())
        .putIfSet("srlgs", link.srlgs());
  }

  static Fields fields(BorderLink link) {
    return attributes(
            new Fields()
                .put("from", link.from())
                .put("metric", link.metric())
                .put("scope", scope(link.domainWide())),
            link.attributes())
        .putIfSet("srlgs", link.srlgs());
  }

  private record Row(
      @Nullable Level level,
      String from,
      String to,
      int metric,
      LinkAttributes attributes,
      List<Long> srlgs) {}

  String table(List<TeLink> links, List<BorderLink> exits) {
    Stream<Row> inner =
        links.stream()
            .map(link ->
                new Row(
                    link.level(),
                    name(link.from()),
                    name(link.to()),
                    link.metric(),
                    link.attributes(),
                    link.srlgs()));
    Stream<Row> outer =
        exits.stream()
            .map(link ->
                new Row(
                    null,
                    name(link.from()),
                    "AS"
                        + link.attributes().remoteAs()
                        + link.attributes().remoteBorderIds().stream()
                            .limit(1)
                            .map(id -> " " + id)
                            .collect(Collectors.joining()),
                    link.metric(),
                    link.attributes(),
                    link.srlgs()));
    List<Row> rows = Stream.concat(inner, outer).toList();
    Table<Row> table =
        new Table<>(rows)
            .text("LEVEL", Row::level)
            .text("FROM", Row::from)
            .text("TO", Row::to)
            .text("ADDRESS", row -> row.attributes.addresses())
            .text("IGP METRIC", Row::metric)
            .text("TE METRIC", row -> row.attributes.teMetric())
            .text(
                "DELAY",
                row -> row.attributes.delay() == null ? null : row.attributes.delay() + "us")
            .text("BANDWIDTH", row -> row.attributes.maxBandwidth())
            .text(
                "UNRESERVED",
                row ->
                    Set.copyOf(row.attributes.unreserved()).size() == 1
                        ? row.attributes.unreserved().getFirst()
                        : row.attributes.unreserved())
            .text(
                "GROUPS",
                row ->
                    row.attributes.groups().stream()
                        .map(config::groupName)
                        .collect(Collectors.joining(",")))
            .text(
                "SRLGS",
                row -> row.srlgs.stream().map(Object::toString).collect(Collectors.joining(",")));
    return (rows.stream().allMatch(row -> sids(row.attributes).isEmpty())
            ? table
            : table.text("ADJACENCY SIDS", row -> sids(row.attributes)))
        .render();
  }

  private static List<Object> sids(LinkAttributes link) {
    return Stream.<Object>concat(
            link.segments(AdjacencySid.class).stream().map(AdjacencySid::sid),
            link.segments(Srv6Sid.class).stream().map(Srv6Sid::sid))
        .toList();
  }

  private String name(NodeId node) {
    return node.isPseudonode() ? names.of(node) : names.of(node.system());
  }

  private String name(IpAddress routerId) {
    return database().routers().stream()
        .filter(each -> each.routerIds().contains(routerId))
        .findFirst()
        .map(each -> names.of(each.system()))
        .orElse(routerId.toString());
  }

  private static Fields attributes(Fields link, LinkAttributes attributes) {
    return link.putAll(attributes.addTo(Description.entry()));
  }

  private static String scope(boolean domainWide) {
    return domainWide ? "domain" : "area";
  }
}
