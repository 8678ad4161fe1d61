package io.tyet.engine.extension.osi;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.OsiPrefix;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.rib.OsiTable;
import io.tyet.wire.Level;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the circuit and the MAC address by which a PDU leaves. */
final class Exits {
  private final RoutingCore core;
  private final Hosts hosts;
  private @Nullable OsiTable table;
  private Map<Integer, Circuit> circuits = Map.of();

  /**
   * A way out.
   *
   * @param isNamed whether an end system can be told of it, which needs the next router's NET
   *     unless it is the destination itself
   */
  record Exit(Circuit circuit, MacAddress mac, @Nullable Net router, boolean isNamed) {}

  Exits(RoutingCore core, Hosts hosts) {
    this.core = core;
    this.hosts = hosts;
  }

  void follow(List<Circuit> running) {
    circuits =
        running.stream()
            .collect(Collectors.toMap(each -> each.plan().link().index(), each -> each));
  }

  void forgetRoutes() {
    table = null;
  }

  OsiTable table() {
    if (table == null) {
      table = core.ribs().iterator().next().report().osiTable(core.served());
    }
    return table;
  }

  /** The configured prefixes whose interfaces are up. */
  List<OsiPrefix> ownPrefixes() {
    return core.config().osi().prefixes().stream()
        .filter(each -> named(each.interfaceName()) != null)
        .toList();
  }

  /** PDUs of one flow take the same one of several equal paths, and so stay in order. */
  @Nullable Exit find(Nsap destination, MetricKind kind, int flow) {
    Hosts.Host host = hosts.find(destination.net());
    if (host != null) {
      return new Exit(host.circuit(), host.mac(), null, true);
    }
    OsiTable.Choice choice = table().choose(destination, kind, ownPrefixes());
    OsiPrefix own = choice.own();
    if (own != null) {
      return new Exit(
          requireNonNull(named(own.interfaceName())),
          Objects.requireNonNullElse(own.mac(), MacAddress.ALL_IS),
          null,
          false);
    }
    List<Exit> live = choice.hops().stream().map(this::through).filter(Objects::nonNull).toList();
    return live.isEmpty() ? null : live.get(new SplittableRandom(flow).nextInt(live.size()));
  }

  private @Nullable Exit through(NextHop hop) {
    Circuit circuit = circuits.get(hop.link());
    if (circuit == null) {
      return null;
    }
    for (Adjacency each : circuit.adjacencies()) {
      if (each.isUp() && each.system().equals(hop.neighbor())) {
        Net router =
            each.facts().areas().isEmpty()
                ? null
                : new Net(each.facts().areas().getFirst(), each.system());
        return new Exit(circuit, each.facts().mac(), router, router != null);
      }
    }
    // A host that only the LAN's designated router has heard is asked for by its group (RFC 995
    // 7.5).
    return circuit.isBroadcast()
            && core.config().levels().has(Level.L1)
            && core.database(Level.L1).get(hop.neighbor().node().fragment(0)) == null
            && core.ribs().stream()
                .noneMatch(rib ->
                    core.config().levels().has(Level.L2) && rib.reaches(Level.L2, hop.neighbor()))
        ? new Exit(circuit, MacAddress.ALL_ES, null, false)
        : null;
  }

  private @Nullable Circuit named(String name) {
    return circuits.values().stream()
        .filter(each -> each.plan().link().name().equals(name))
        .findFirst()
        .orElse(null);
  }
}
