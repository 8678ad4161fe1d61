package io.tyet.app.lab;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A topology with every name and address decided, and what to do with it. */
public record LabPlan(Map<String, Node> nodes, List<Wire> wires, List<Step> steps) {
  /** Which program a node runs. */
  public enum Kind {
    TYET,
    FRR
  }

  /**
   * A router.
   *
   * @param settings the configuration as a file would have it
   */
  public record Node(
      String name,
      Kind kind,
      List<LinkAddress> loopbacks,
      Map<String, Object> settings,
      RouterConfig config) {
    public Optional<IpAddress> address(Family family) {
      return loopbacks.stream()
          .map(LinkAddress::address)
          .filter(address -> address.family() == family)
          .findFirst();
    }
  }

  /** A cable between two nodes, or a LAN. */
  public record Wire(boolean lan, int mtu, List<End> ends) {}

  /** A node's interface on a wire. */
  public record End(String node, String interfaceName, List<LinkAddress> addresses) {}

  /** One thing to do in a running lab. */
  public sealed interface Step {}

  /** Prints one of a router's views. */
  public record Show(String node, String view) implements Step {}

  /** Pings from one router's loopback to another's, and prints the path. */
  public record Ping(String from, String to) implements Step {}

  /** Cuts or restores the first node's link to the second. */
  public record SetLink(String node, String toward, boolean up) implements Step {}

  /** Kills a router and takes its links down, or brings it back. */
  public record SetNode(String node, boolean up) implements Step {}

  public Node node(String name) {
    return requireNonNull(nodes.get(name), name);
  }

  /** The first node's end of the first wire that joins two nodes. */
  public Optional<End> end(String node, String toward) {
    return wires.stream()
        .filter(wire -> wire.ends.stream().anyMatch(end -> end.node.equals(toward)))
        .flatMap(wire -> wire.ends.stream())
        .filter(end -> end.node.equals(node))
        .findFirst();
  }

  public List<End> ends(String node) {
    return wires.stream()
        .flatMap(wire -> wire.ends.stream())
        .filter(end -> end.node.equals(node))
        .toList();
  }
}
