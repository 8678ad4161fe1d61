package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.origination.LspDraft;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.rib.Steering;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Segment routing in one routing process. It follows the databases only while it is configured. */
final class SegmentProcess implements RoutingExtension, Steering {
  private static final int MOST_PROBLEMS = 20;

  private final RoutingCore core;
  private final AdjacencySlots slots;
  private final Timers.Timer reader;
  private final Map<Level, Map<NodeId, Node>> nodes = new EnumMap<>(Level.class);
  private final Map<Level, Set<NodeId>> unread = new EnumMap<>(Level.class);
  private Map<Level, Map<Family, List<Exit>>> exits = Map.of();
  private @Nullable Domain domain;
  private @Nullable OwnRoutes routes;
  private List<Entry> ownEntries = List.of();
  private boolean outdated;

  /** Whether the router has an IPv6 address to send SRv6 packets from. */
  private boolean hasSource;

  private Set<IpPrefix> steered = Set.of();

  /** Null while it has to be derived again. */
  private @Nullable Map<Integer, NextHops> labels;

  SegmentProcess(RoutingCore core, AdjacencySlots slots) {
    this.core = core;
    this.slots = slots;
    this.reader =
        core.context()
            .timers()
            .create(() -> {
              if (read()) {
                core.calculateSoon();
              }
            });
  }

  @Override
  public void beforeReconfiguration() {
    core.ribs().forEach(rib -> rib.steerBy(null));
  }

  @Override
  public void reconfigured(RouterConfig before) {
    if (!isOn() && domain == null) {
      return;
    }
    nodes.clear();
    unread.clear();
    if (isOn()) {
      core.config()
          .levels()
          .list()
          .forEach(level -> nodes.put(level, Node.readAll(core.database(level))));
      core.ribs().stream()
          .filter(rib ->
              Stream.of(Family.values())
                  .map(core.config()::unicastTopology)
                  .anyMatch(rib.plan().id()::equals))
          .forEach(rib -> rib.steerBy(this));
      outdated = true;
      routesCalculated();
    } else {
      domain = null;
      routes = null;
      labels = null;
      ownEntries = List.of();
      core.ribs().forEach(rib -> rib.setExtraRoutes(Map.of()));
      close();
    }
  }

  @Override
  public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    if (nodes.containsKey(level)) {
      unread.computeIfAbsent(level, _ -> new HashSet<>()).add(id.node());
      reader.noLaterThan(core.context().now());
    }
  }

  @Override
  public void routesCalculated() {
    // Another extension may ask for routes before the first configuration has been taken.
    if (!isOn() || nodes.isEmpty()) {
      return;
    }
    labels = null;
    Map<Level, Map<Family, List<Exit>>> now = findExits();
    // A calculation can find routers reachable whose LSPs and adjacencies were known before it.
    if (!read() && !outdated && now.equals(exits) && domain != null && domain.hasTheSameRouters()) {
      return;
    }
    outdated = false;
    exits = now;
    Domain before = domain;
    OwnRoutes routesBefore = routes;
    Domain fresh = new Domain(core, nodes, exits);
    domain = fresh;
    routes =
        new OwnRoutes(
            fresh,
            core.operating().overloaded() || fresh.rib(Family.IPV6).plan().overloaded(),
            routesBefore == null ? List.of() : routesBefore.entries());
    if (before == null
        || routesBefore == null
        || !before.algorithms.equals(fresh.algorithms)
        || !routesBefore.passedOn().equals(routes.passedOn())) {
      core.deriveLsps();
    }
    Set<IpPrefix> touched = new LinkedHashSet<>();
    steered =
        fresh.sids.all().keySet().stream()
            .filter(each -> each.algorithm() == 0)
            .map(PrefixSids.Fec::prefix)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Stream.of(before, fresh)
        .filter(Objects::nonNull)
        .forEach(each -> each.sids.all().keySet().forEach(fec -> touched.add(fec.prefix())));
    // Our own SIDs come and go with the algorithms that we take part in.
    Stream.ofNullable(core.config().segmentRouting().mpls())
        .forEach(mpls -> mpls.prefixes().forEach(each -> touched.add(each.prefix())));
    Stream.of(Family.values()).map(fresh::rib).distinct().forEach(rib -> rib.steerAgain(touched));
    if (core.config().fastReroute() != FastReroute.TI_LFA) {
      routes.protect(Set.of());
    }
    install();
    report(Problem.Kind.SID_CONFLICT, "conflicts", fresh.sids.conflicts());
    report(Problem.Kind.SEGMENT_UNUSABLE, "algorithms", fresh.objections);
    report(Problem.Kind.SEGMENT_UNUSABLE, "dead ends", routes.deadEnds());
    report(Problem.Kind.SEGMENT_UNUSABLE, "indexes", beyondOurBlock(fresh));
    report(
        Problem.Kind.SEGMENT_UNUSABLE,
        "bindings",
        fresh.sids.hasIgnoredBindings()
            ? Map.of(
                "limit",
                "the mapping servers bind more than "
                    + PrefixSids.MOST_MAPPED
                    + " prefixes, which is the limit, so the rest have no label here; make their ranges smaller")
            : Map.of());
  }

  @Override
  public void contribute(LspDraft draft) {
    if (domain == null || routes == null || draft.isPseudonode()) {
      return;
    }
    OwnSegments own = new OwnSegments(core, findExits(), slots);
    own.advertise(draft, domain.flexibleAt(draft.level()));
    routes
        .passedOn()
        .getOrDefault(draft.level(), List.of())
        .forEach(each -> OwnSegments.advertise(draft, core.config(), each));
    ownEntries = own.routes(domain.flexible());
    boolean hadSource = hasSource;
    hasSource =
        draft.facts().attachments().stream()
            .flatMap(each -> each.link().addresses().stream())
            .anyMatch(each ->
                each.address().family() == Family.IPV6
                    && IpPrefix.host(each.address()).isRoutable());
    if (hadSource != hasSource) {
      outdated = true;
      core.calculateSoon();
    }
    install();
    report(Problem.Kind.SEGMENT_UNUSABLE, "own", ownProblems(domain, own, draft));
  }

  @Override
  public void close() {
    reader.cancel();
    core.context()
        .problems()
        .clearIf(key -> key.subject() instanceof Subject subject && subject.owner.equals(this));
  }

  @Override
  public boolean steers(IpPrefix prefix) {
    return steered.contains(prefix);
  }

  @Override
  public SegmentList segments(IpPrefix prefix, Level level, NextHop hop) {
    return SegmentList.ofLabels(labelsOrNone(hop.neighbor(), level, prefix));
  }

  @Override
  public @Nullable Repair repair(
      IpPrefix prefix,
      Level level,
      List<NextHop> primaries,
      Map<SystemId, Long> offers,
      long ownMetric) {
    return domain == null
        ? null
        : domain.repair(
            level,
            0,
            primaries,
            new Repairs.Target(
                prefix.family(), offers, ownMetric, system -> labelsOrNone(system, level, prefix)),
            repairKinds());
  }

  @Override
  public boolean passesOn(IpPrefix prefix, int algorithm, Level into) {
    return routes != null && routes.leaksInto(new PrefixSids.Fec(prefix, algorithm), into);
  }

  @Override
  public boolean takesPart(int algorithm, Level level) {
    return domain != null && domain.flexibleAt(level).contains(algorithm);
  }

  @Override
  public int takeSpfRuns() {
    return domain == null ? 0 : domain.takeSpfRuns();
  }

  @Override
  public void standbysPublished() {
    if (routes != null && core.config().fastReroute() == FastReroute.TI_LFA) {
      routes.protect(repairKinds());
    }
    install();
  }

  /** The same map for as long as nothing changes. */
  Map<Integer, NextHops> labels() {
    if (labels == null) {
      Map<Integer, NextHops> table = new TreeMap<>();
      entries().stream()
          .filter(each -> each.label() != null)
          .forEach(each -> table.put(requireNonNull(each.label()), each.nextHops()));
      labels = Collections.unmodifiableMap(table);
    }
    return labels;
  }

  List<Entry> entries() {
    MplsConfig mpls = core.config().segmentRouting().mpls();
    Domain known = domain;
    if (known == null || routes == null) {
      return List.of();
    }
    List<Entry> all = new ArrayList<>();
    known
        .sids
        .all()
        .forEach((fec, segment) -> {
          if (mpls != null && segment.index() < mpls.globalBlock().size()) {
            Optional.ofNullable(
                    entry(known, fec, mpls.globalBlock().first() + (int) segment.index()))
                .ifPresent(all::add);
          }
        });
    for (Entry each : routes.entries()) {
      // An ordinary route to a locator comes first (RFC 9352 5).
      Route ordinary =
          each.label() == null ? known.rib(Family.IPV6).route(requireNonNull(each.prefix())) : null;
      all.add(
          ordinary == null
              ? each
              : new Entry(
                  null, each.prefix(), each.algorithm(), ordinary.metric(), ordinary.nextHops()));
    }
    all.addAll(ownEntries);
    return all;
  }

  /** A label follows its prefix's route, by the neighbours that take labels if there are any. */
  private static @Nullable Entry entry(Domain known, PrefixSids.Fec fec, int label) {
    Rib rib = known.rib(fec.prefix().family());
    if (rib.isOnInterface(fec.prefix())) {
      return new Entry(
          label,
          fec.prefix(),
          fec.algorithm(),
          0,
          NextHops.of(new LocalSid(LocalSid.Behavior.END, 0, null)));
    }
    Route route = fec.algorithm() == 0 ? rib.route(fec.prefix()) : null;
    if (route == null) {
      return null;
    }
    NextHops ip = route.nextHops();
    Level level = route.type().leaksInto(Level.L1) ? Level.L2 : Level.L1;
    List<NextHop> plain =
        ip.list().stream().filter(hop -> ip.segments(hop).sids().isEmpty()).toList();
    List<NextHop> able =
        plain.stream()
            .filter(hop -> known.labelsFor(hop.neighbor(), level, fec.prefix(), 0) != null)
            .toList();
    NextHop standby =
        ip.standby() != null && ip.segments(ip.standby()).sids().isEmpty()
            ? ip.standby()
            : plain.stream()
                .filter(hop -> !able.isEmpty() && !able.contains(hop))
                .findFirst()
                .orElse(null);
    NextHops hops = NextHops.of(able.isEmpty() ? plain : able).withStandby(standby);
    for (NextHop hop : Stream.concat(hops.list().stream(), Stream.ofNullable(standby)).toList()) {
      hops = hops.withSegments(hop, ip.segments(hop));
    }
    return plain.isEmpty() ? null : new Entry(label, fec.prefix(), 0, route.metric(), hops);
  }

  private boolean isOn() {
    return core.config().segmentRouting().isOn();
  }

  private Set<DataPlane> repairKinds() {
    return hasSource ? Set.of(DataPlane.MPLS, DataPlane.SRV6) : Set.of(DataPlane.MPLS);
  }

  private List<Integer> labelsOrNone(SystemId system, Level level, IpPrefix prefix) {
    return Objects.requireNonNullElse(
        domain == null || !steers(prefix) ? null : domain.labelsFor(system, level, prefix, 0),
        List.of());
  }

  private Map<Level, Map<Family, List<Exit>>> findExits() {
    Map<Level, Map<Family, List<Exit>>> all = new EnumMap<>(Level.class);
    for (Level level : nodes.keySet()) {
      for (Family family : Family.values()) {
        all.computeIfAbsent(level, _ -> new EnumMap<>(Family.class))
            .put(family, Exit.all(core, level, family));
      }
    }
    return all;
  }

  /** Reads the nodes whose LSPs have changed, and tells whether any says something new. */
  private boolean read() {
    boolean changed = false;
    for (Map.Entry<Level, Set<NodeId>> each : unread.entrySet()) {
      Map<NodeId, Node> known = requireNonNull(nodes.get(each.getKey()));
      for (NodeId id : each.getValue()) {
        Node node = Node.read(core.database(each.getKey()), id);
        changed |= !Objects.equals(node, node == null ? known.remove(id) : known.put(id, node));
      }
    }
    unread.clear();
    outdated |= changed;
    return changed;
  }

  private void install() {
    labels = null;
    Map<IpPrefix, NextHops> extra = new LinkedHashMap<>();
    Stream.concat(routes == null ? Stream.empty() : routes.entries().stream(), ownEntries.stream())
        .filter(each -> each.label() == null)
        .forEach(each -> extra.put(requireNonNull(each.prefix()), each.nextHops()));
    core.ribs()
        .forEach(rib ->
            rib.setExtraRoutes(
                rib.plan().id().equals(core.config().unicastTopology(Family.IPV6))
                    ? extra
                    : Map.of()));
  }

  private Map<Object, String> ownProblems(Domain known, OwnSegments own, LspDraft draft) {
    SegmentRouting settings = core.config().segmentRouting();
    Map<Object, String> found = new LinkedHashMap<>();
    for (PrefixSegment each :
        settings.mpls() == null || core.served().isEmpty()
            ? List.<PrefixSegment>of()
            : settings.mpls().prefixes()) {
      if (!known.rib(each.prefix().family()).isOnInterface(each.prefix())) {
        found.put(
            each.prefix(),
            each.prefix() + " is on no IS-IS interface, so its SID is not advertised");
      }
    }
    if (own.isShortOfLabels()) {
      found.put("slots", "the local block is used up, so some neighbours have no adjacency SID");
    }
    if (!hasSource
        && !settings.locators().isEmpty()
        && core.config().fastReroute() == FastReroute.TI_LFA
        && !core.served().isEmpty()) {
      found.put(
          "source",
          "TI-LFA cannot use SRv6, because no IS-IS interface has an IPv6 address to send from; give the loopback one");
    }
    if (draft.capabilityId() == null && !core.served().isEmpty()) {
      found.put(
          "id",
          "the router has no address to name itself by in TLV 242, so others do not learn that it has segment routing; give the loopback one");
    }
    return found;
  }

  private Map<Object, String> beyondOurBlock(Domain known) {
    MplsConfig mpls = core.config().segmentRouting().mpls();
    Map<Object, String> found = new LinkedHashMap<>();
    known
        .sids
        .all()
        .forEach((fec, segment) -> {
          if (mpls != null
              && segment.index() >= mpls.globalBlock().size()
              && segment.binding() == null) {
            found.put(
                fec,
                fec
                    + " has the index "
                    + segment.index()
                    + ", which is beyond the global block "
                    + mpls.globalBlock()
                    + ", so it has no label here");
          }
        });
    return found;
  }

  private record Subject(SegmentProcess owner, String group, Object about) {}

  private void report(Problem.Kind kind, String group, Map<Object, String> messages) {
    Problems problems = core.context().problems();
    problems.clearIf(key ->
        key.subject() instanceof Subject subject
            && subject.owner.equals(this)
            && subject.group.equals(group)
            && !messages.containsKey(subject.about));
    messages.entrySet().stream()
        .limit(MOST_PROBLEMS)
        .forEach(each ->
            problems.raise(
                new Problems.Key(kind, null, new Subject(this, group, each.getKey())),
                each.getValue()));
  }
}
