package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.NextHops;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.wire.IpAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where every node sends the packets for some addresses, by node number. A survey of all pairs asks
 * that so often that each router's table is read in one go, and each set of next hops is followed
 * over its links only once.
 */
final class HopTable {
  private static final int[] NOWHERE = {};

  /** Stands for the next nodes of a packet that has arrived. */
  private static final int[] ARRIVED = {};

  private static final byte OPEN = 0;
  private static final byte FAILS = 1;
  private static final byte DELIVERS = 2;

  private final Forwarding forwarding;
  private final List<String> nodes;
  private final List<IpAddress> addresses;
  private final Map<String, Integer> numbers = new HashMap<>();

  private final IdentityHashMap<int[], List<String>> named = new IdentityHashMap<>();

  /** By address, and then by node. */
  private final int[][][] next;

  /** The addresses whose packets get segments somewhere, and so have to be followed one by one. */
  private final BitSet steered = new BitSet();

  HopTable(Plan plan, Network network, Forwarding forwarding, List<IpAddress> addresses) {
    this.forwarding = forwarding;
    this.nodes = List.copyOf(plan.nodes().keySet());
    this.addresses = addresses;
    this.next = new int[addresses.size()][nodes.size()][];
    nodes.forEach(node -> numbers.put(node, numbers.size()));
    Map<IpAddress, List<Integer>> positions =
        IntStream.range(0, addresses.size()).boxed().collect(Collectors.groupingBy(addresses::get));
    for (int node = 0; node < nodes.size(); node++) {
      Router router = network.router(nodes.get(node));
      readRoutes(node, router);
      noteOwn(router, "lo", positions);
    }
    plan.wires()
        .forEach(wire ->
            wire.ends()
                .forEach(
                    end -> noteOwn(network.router(end.node()), end.interfaceName(), positions)));
  }

  /** The nodes from which every path to an address arrives, as {@link Flow#delivers} has it. */
  BitSet sources(int address) {
    Flow flow = steered.get(address) ? forwarding.flow(addresses.get(address)) : null;
    byte[] fates = new byte[nodes.size()];
    BitSet sources = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      sources.set(
          node,
          flow != null ? flow.delivers(nodes.get(node)) : delivers(next[address], node, fates));
    }
    return sources;
  }

  /**
   * Each node's next nodes toward an address, in the plan's order. Equal lists are mostly one
   * object.
   */
  List<List<String>> nextNodes(int address, Map<List<String>, List<String>> shared) {
    Flow flow = steered.get(address) ? forwarding.flow(addresses.get(address)) : null;
    return IntStream.range(0, nodes.size())
        .mapToObj(node ->
            flow != null
                ? shared.computeIfAbsent(flow.next(nodes.get(node)), each -> each)
                : named.computeIfAbsent(
                    next[address][node], all -> Arrays.stream(all).mapToObj(nodes::get).toList()))
        .toList();
  }

  /** A packet for one of a router's own addresses goes no further, whatever its routes say. */
  private void noteOwn(
      Router router, String interfaceName, Map<IpAddress, List<Integer>> positions) {
    for (LinkAddress own : router.addresses(interfaceName)) {
      for (int address : positions.getOrDefault(own.address(), List.of())) {
        next[address][requireNonNull(numbers.get(router.name()))] =
            forwarding.owns(router.name(), own.address()) ? ARRIVED : NOWHERE;
      }
    }
  }

  private void readRoutes(int node, Router router) {
    Map<NextHops, int[]> known = new HashMap<>();
    Function<NextHops, int[]> follow =
        hops ->
            router.inUse(hops).stream()
                .map(hop -> forwarding.cross(router.name(), hop))
                .filter(Objects::nonNull)
                .mapToInt(crossing -> requireNonNull(numbers.get(requireNonNull(crossing).place())))
                .distinct()
                .toArray();
    for (int address = 0; address < addresses.size(); address++) {
      NextHops hops = router.lookUp(addresses.get(address));
      next[address][node] = hops == null ? NOWHERE : known.computeIfAbsent(hops, follow);
      if (hops != null && hops.hasSegments()) {
        steered.set(address);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // ARRIVED is told from other empty arrays by its identity.
  private static boolean delivers(int[][] next, int from, byte[] fates) {
    if (fates[from] == OPEN) {
      // A path that comes back here is a loop.
      fates[from] = FAILS;
      boolean all = next[from] == ARRIVED || next[from].length > 0;
      for (int each : next[from]) {
        all &= delivers(next, each, fates);
      }
      fates[from] = all ? DELIVERS : FAILS;
    }
    return fates[from] == DELIVERS;
  }
}
