package io.tyet.files.topology;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.model.NetworkPlan;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A topology with every name and address decided, and what to do with it. Its own file comes before
 * any that it imports.
 */
public record Plan(
    List<Path> files,
    Map<String, Node> nodes,
    List<Wire> wires,
    List<Demand> demands,
    List<Step> steps)
    implements NetworkPlan {
  /** Which program a node runs. */
  public enum Kind {
    TYET,
    FRR
  }

  /**
   * A router.
   *
   * @param ownAddresses those loopbacks that no other node has, by which it is pinged and judged
   * @param settings the configuration as a file would have it
   * @param position longitude and latitude, or nothing
   */
  public record Node(
      String name,
      Kind kind,
      List<LinkAddress> loopbacks,
      List<IpAddress> ownAddresses,
      Map<String, Object> settings,
      RouterConfig config,
      List<Double> position)
      implements PlannedRouter {
    public Optional<IpAddress> address(Family family) {
      return ownAddresses.stream().filter(address -> address.family() == family).findFirst();
    }
  }

  /**
   * A cable between two nodes, or a LAN.
   *
   * @param bandwidth in each direction, or null if the file gives none
   */
  public record Wire(boolean lan, int mtu, @Nullable Bandwidth bandwidth, List<End> ends)
      implements PlannedLink {
    public Optional<End> end(String node) {
      return ends.stream().filter(end -> end.node.equals(node)).findFirst();
    }
  }

  /** A node's interface on a wire. */
  public record End(String node, String interfaceName, List<LinkAddress> addresses)
      implements PlannedEnd {}

  /** Traffic from one node's loopback to another's. */
  public record Demand(String from, String to, Bandwidth rate) {}

  /** One thing to do in a running lab. */
  public sealed interface Step {
    default boolean isChange() {
      return this instanceof SetLink
          || this instanceof Silence
          || this instanceof SetNode
          || this instanceof Restart
          || this instanceof Drain
          || this instanceof SetMetric;
    }
  }

  /** Prints one of a router's views. */
  public record Show(String node, String view) implements Step {}

  /** Pings from one router's loopback to another's, and prints the path. */
  public record Ping(String from, String to) implements Step {}

  /**
   * Restarts a router, whose links keep their carrier. It does so gracefully if it is configured
   * to.
   */
  public record Restart(String node) implements Step {}

  /** Drains the node's link toward another or, with null, the whole node; or ends that. */
  public record Drain(String node, @Nullable String toward, boolean drained) implements Step {}

  /** Gives both nodes' ends of their link a metric. */
  public record SetMetric(String node, String toward, int metric) implements Step {}

  /** Lets time pass. */
  public record Wait(Duration time) implements Step {}

  /** Expects the last change to have converged in so much time. */
  public record ExpectWithin(Duration time) implements Step {}

  /**
   * Expects no link to carry more than a share of its bandwidth.
   *
   * @param between the two nodes whose links are meant, or none for all links
   * @param eachFailure whether that must hold after any one failure too
   * @param allowLoss whether it is met even if some of the demands is lost
   */
  public record ExpectLoad(
      double percent, List<String> between, boolean eachFailure, boolean allowLoss)
      implements Step {}

  /** Expects every running router to reach every other. */
  public record ExpectAll() implements Step {}

  /**
   * Expects something of every path from one node to another.
   *
   * @param path if not empty, the only path
   * @param algorithm a flexible algorithm whose segments the packets get, or 0
   */
  public record ExpectPath(
      String from,
      String to,
      boolean reachable,
      List<String> via,
      List<String> avoid,
      List<String> path,
      int algorithm)
      implements Step {}

  /** Fails or restores the first node's link to the second. */
  public record SetLink(String node, String toward, boolean up) implements Step {}

  /**
   * Makes the first node's link to the second drop every frame, and keep its carrier. Restoring the
   * link ends that.
   */
  public record Silence(String node, String toward) implements Step {}

  /** Kills a router and takes its links down, or brings it back. */
  public record SetNode(String node, boolean up) implements Step {}

  /** The first wire that joins two nodes. */
  public Optional<Wire> wire(String node, String toward) {
    return wires.stream()
        .filter(wire -> wire.end(node).isPresent() && wire.end(toward).isPresent())
        .findFirst();
  }

  public Node node(String name) {
    return requireNonNull(nodes.get(name), name);
  }

  /** The first node's end of the first wire that joins two nodes. */
  public Optional<End> end(String node, String toward) {
    return wire(node, toward).flatMap(wire -> wire.end(node));
  }

  /** For each family that both nodes have, the second's address and then the first's. */
  public Map<IpAddress, IpAddress> addresses(String from, String to) throws IOException {
    Map<IpAddress, IpAddress> pairs = new LinkedHashMap<>();
    for (Family family : Family.values()) {
      node(to)
          .address(family)
          .ifPresent(
              target -> node(from).address(family).ifPresent(source -> pairs.put(target, source)));
    }
    if (pairs.isEmpty()) {
      throw new IOException(
          from + " and " + to + " have no addresses of the same family that are theirs alone");
    }
    return pairs;
  }

  public List<End> ends(String node) {
    return wires.stream()
        .flatMap(wire -> wire.ends.stream())
        .filter(end -> end.node.equals(node))
        .toList();
  }
}
