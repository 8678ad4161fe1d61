package io.tyet.engine.adjacency;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.InterfaceStatus.State;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Counters;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.runtime.Problems;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MacAddress;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the circuits from configuration and links, and starts or stops the difference. */
public final class Circuits {
  private static final Set<Problem.Kind> DERIVED_PROBLEMS =
      EnumSet.of(Problem.Kind.MTU_TOO_SMALL, Problem.Kind.UNSUPPORTED_LINK);
  private static final int MOST_LANS = 255;

  /** Stands in for the address that a tunnel does not have. */
  private static final MacAddress NO_MAC = new MacAddress(0);

  private final Context context;
  private final CircuitHooks hooks;
  private final Map<Integer, Circuit> running = new TreeMap<>();
  private final Map<String, Counters> counters = new TreeMap<>();
  private final BitSet pseudonodes = new BitSet();
  private List<Attachment> attachments = List.of();
  private final Map<String, Optional<InterfaceConfig>> settingsByName = new HashMap<>();
  private List<InterfaceConfig> configured = List.of();
  private Set<MacAddress> ownMacs = Set.of();

  public Circuits(Context context, CircuitHooks hooks) {
    this.context = context;
    this.hooks = hooks;
  }

  public Collection<Circuit> all() {
    return running.values();
  }

  /** Adds the next hop of each adjacency that is up, in each family that it may carry. */
  public void addLiveNextHops(Set<NextHop> live) {
    for (Circuit circuit : all()) {
      for (Adjacency each : circuit.adjacencies()) {
        for (Family family : Family.values()) {
          NextHop hop =
              each.isUp() && !each.isBarredFrom(circuit.plan().membership().unicast(family))
                  ? each.nextHop(circuit.plan().link(), family)
                  : null;
          if (hop != null) {
            live.add(hop);
          }
        }
      }
    }
  }

  public @Nullable Circuit on(int link) {
    return running.get(link);
  }

  public List<Attachment> attachments() {
    return attachments;
  }

  /** The counters of each interface. They outlast a circuit that goes down. */
  public Map<String, Counters> counters() {
    return counters;
  }

  /** Whether a frame from this address is one of our own, come back by another port. */
  public boolean isOwn(MacAddress mac) {
    return ownMacs.contains(mac);
  }

  public void follow(
      RouterConfig config, OperatingState operating, Membership membership, SystemLinks system) {
    Map<Integer, Link> links = system.of(config);
    if (!config.interfaces().equals(configured) || settingsByName.size() > 2 * links.size()) {
      settingsByName.clear();
    }
    configured = config.interfaces();
    Map<Problems.Key, String> problems = new LinkedHashMap<>();
    List<Attachment> named = new ArrayList<>();
    for (Link link : links.values()) {
      InterfaceConfig settings =
          settingsByName.computeIfAbsent(link.name(), config::settingsFor).orElse(null);
      if (settings != null) {
        settings = system.withMetric(config, link, settings);
        Medium medium = system.media.getOrDefault(link.index(), Medium.USUAL);
        named.add(
            new Attachment(
                within(link, settings.families()),
                medium,
                medium == Medium.TUNNEL ? pointToPoint(settings) : settings,
                settings.levels().and(config.levels()),
                link.up() && system.isInterAs(link, settings)
                    ? State.PASSIVE
                    : state(config, link, medium, settings, membership, problems)));
      }
    }
    Map<Integer, CircuitPlan> plans = plans(config, operating, membership, named);
    for (Circuit circuit : List.copyOf(running.values())) {
      int index = circuit.plan().link().index();
      CircuitPlan plan = plans.get(index);
      if (plan == null || !plan.hasIdentityOf(circuit.plan())) {
        stop(circuit, links.get(index));
      }
    }
    plans.forEach((index, plan) -> {
      if (!run(index, plan)) {
        problems.put(
            new Problems.Key(Problem.Kind.UNSUPPORTED_LINK, plan.link().name(), ""),
            "all " + MOST_LANS + " pseudonode numbers are taken; make some links point-to-point");
        named.replaceAll(each ->
            each.link().index() == index
                ? new Attachment(
                    each.link(), each.medium(), each.settings(), each.levels(), State.UNUSABLE)
                : each);
      }
    });
    attachments = List.copyOf(named);
    ownMacs =
        plans.values().stream()
            .map(CircuitPlan::mac)
            .filter(mac -> !mac.equals(NO_MAC))
            .collect(Collectors.toSet());
    counters
        .keySet()
        .retainAll(named.stream().map(each -> each.link().name()).collect(Collectors.toSet()));
    context.problems().replace(DERIVED_PROBLEMS, problems);
  }

  /** Ends every circuit, and tells the neighbours. */
  public void stopAll() {
    List.copyOf(running.values()).forEach(circuit -> stop(circuit, circuit.plan().link()));
  }

  /** A link as IS-IS sees it, without the addresses of a family that does not run there. */
  private static Link within(Link link, Set<Family> families) {
    return families.size() > 1
        ? link
        : new Link(
            link.index(),
            link.name(),
            link.mac(),
            link.mtu(),
            link.up(),
            link.loopback(),
            link.addresses().stream()
                .filter(each -> families.contains(each.address().family()))
                .toList());
  }

  private static InterfaceConfig pointToPoint(InterfaceConfig settings) {
    ReverseMetric reverse = settings.reverseMetric();
    return settings.toBuilder()
        .type(CircuitType.POINT_TO_POINT)
        .reverseMetric(
            reverse == null
                ? null
                : new ReverseMetric(
                    reverse.offset(), false, reverse.unreachable(), reverse.teOffset()))
        .build();
  }

  /** Why IS-IS cannot run on a kind of link, and what to do about it; or null if it can. */
  private static @Nullable String objection(Link link, Medium medium, Membership membership) {
    String passive = "make this one passive to advertise its prefixes quietly";
    return switch (medium) {
      case USUAL ->
          link.mac() != null ? null : "IS-IS needs an Ethernet or GRE interface; " + passive;
      // RFC 8202 3.6.2: with no multicast addresses, a neighbour could mistake the instance.
      case TUNNEL ->
          membership.iid() == 0
              ? null
              : "only the standard instance runs over GRE; use gretap for others, or " + passive;
      case IP_ONLY ->
          "this kind of tunnel carries only IP, and IS-IS is not IP; run a GRE, gretap or VXLAN tunnel over it and IS-IS on that, or "
              + passive;
      case MULTIPOINT_TUNNEL ->
          "IS-IS over GRE needs a tunnel with one 'remote' address; give it one, or " + passive;
      case PORT ->
          "it is a port of a bridge or bond, which takes its frames; run IS-IS on the bridge or bond itself";
    };
  }

  private static State state(
      RouterConfig config,
      Link link,
      Medium medium,
      InterfaceConfig settings,
      Membership membership,
      Map<Problems.Key, String> problems) {
    if (!link.up()) {
      return State.DOWN;
    }
    if (settings.passive() || link.loopback()) {
      return State.PASSIVE;
    }
    String objection = objection(link, medium, membership);
    if (objection != null) {
      problems.put(new Problems.Key(Problem.Kind.UNSUPPORTED_LINK, link.name(), ""), objection);
      return State.UNUSABLE;
    }
    if (membership.on(settings).topologies().isEmpty()) {
      // Hellos that list no topology would claim the standard one (RFC 5120 7.1).
      problems.put(
          new Problems.Key(Problem.Kind.UNSUPPORTED_LINK, link.name(), ""),
          "it is in no topology, because none of its 'topologies' carries its 'family'; change one of the two");
      return State.UNUSABLE;
    }
    int room = CircuitPlan.room(link, medium);
    if (room < config.lspMtu()) {
      // RFC 3719 5
      problems.put(
          new Problems.Key(Problem.Kind.MTU_TOO_SMALL, link.name(), ""),
          "MTU "
              + link.mtu()
              + " is too small for lsp-mtu "
              + config.lspMtu()
              + "; raise the MTU, or set lsp-mtu to "
              + room
              + " or less on every router");
      return State.UNUSABLE;
    }
    return State.ACTIVE;
  }

  private Map<Integer, CircuitPlan> plans(
      RouterConfig config,
      OperatingState operating,
      Membership membership,
      List<Attachment> named) {
    // An unnumbered link borrows an address, by preference the loopback's (RFC 5309 4.1).
    List<IpAddress> borrowed =
        named.stream()
            .map(Attachment::link)
            .filter(Link::up)
            .sorted(Comparator.comparing(link -> !link.loopback()))
            .flatMap(link -> link.addresses(Family.IPV4).stream())
            .filter(address -> IpPrefix.host(address).isRoutable())
            .limit(1)
            .toList();
    Set<Family> routed =
        named.stream()
            .flatMap(each -> each.link().addresses().stream())
            .map(LinkAddress::subnet)
            .filter(IpPrefix::isRoutable)
            .map(IpPrefix::family)
            .collect(Collectors.toSet());
    Map<Integer, CircuitPlan> plans = new TreeMap<>();
    for (Attachment each : named) {
      Link link = each.link();
      if (each.state() == State.ACTIVE) {
        List<IpAddress> ipv4 = link.addresses(Family.IPV4);
        // RFC 5308 3
        Stream<IpAddress> linkLocal =
            link.addresses(Family.IPV6).stream().filter(IpAddress::isLinkLocal);
        List<IpAddress> addresses =
            Stream.concat(
                    (ipv4.isEmpty() && each.settings().families().contains(Family.IPV4)
                            ? borrowed
                            : ipv4)
                        .stream(),
                    linkLocal)
                .toList();
        plans.put(
            link.index(),
            new CircuitPlan(
                link,
                each.medium(),
                Objects.requireNonNullElse(link.mac(), NO_MAC),
                each.settings(),
                config.system(),
                config.areas(),
                each.levels(),
                addresses,
                routed,
                config.metricStyle(),
                operating,
                membership.on(each.settings()),
                List.of(),
                config.flooding()));
      }
    }
    plans.replaceAll((_, plan) -> plan.with(hooks.helloTlvs().apply(plan)));
    return plans;
  }

  /** Starts or updates a circuit, and tells whether it runs. */
  private boolean run(int index, CircuitPlan plan) {
    Circuit circuit = running.get(index);
    if (circuit != null && circuit.plan().equals(plan)) {
      return true;
    }
    if (circuit == null) {
      Counters own =
          counters.computeIfAbsent(plan.link().name(), _ -> new Counters(context.counters()));
      if (plan.settings().type() == CircuitType.POINT_TO_POINT) {
        circuit = new PointToPointCircuit(context, own, plan, hooks);
      } else {
        int number = pseudonodes.nextClearBit(1);
        if (number > MOST_LANS) {
          return false;
        }
        pseudonodes.set(number);
        circuit = new LanCircuit(context, own, plan, hooks, number, this::renumber);
      }
      running.put(index, circuit);
    }
    circuit.replan(plan);
    return true;
  }

  /** Any other LAN that has the number gets the one that comes free. */
  private void renumber(LanCircuit circuit, int number) {
    int free = circuit.pseudonode();
    pseudonodes.set(free, pseudonodes.get(number));
    pseudonodes.set(number);
    for (Circuit each : running.values()) {
      if (each instanceof LanCircuit other && other.pseudonode() == number) {
        other.setPseudonode(free);
      }
    }
    circuit.setPseudonode(number);
  }

  private void stop(Circuit circuit, @Nullable Link link) {
    Link was = circuit.plan().link();
    running.remove(was.index());
    if (circuit instanceof LanCircuit lan) {
      pseudonodes.clear(lan.pseudonode());
    }
    boolean linkUp = link != null && link.up();
    circuit.stop(linkUp ? "the circuit was stopped or reconfigured" : "the link went down", linkUp);
    context
        .problems()
        .clearIf(key ->
            was.name().equals(key.interfaceName())
                && !DERIVED_PROBLEMS.contains(key.kind())
                && key.kind() != Problem.Kind.INTERFACE_ABSENT);
  }
}
