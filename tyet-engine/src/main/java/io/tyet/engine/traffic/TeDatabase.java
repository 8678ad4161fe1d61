package io.tyet.engine.traffic;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.IpAddress;
import io.tyet.wire.SystemId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A snapshot of what both levels say about traffic engineering. Any thread may use it. */
public record TeDatabase(
    List<TeRouter> routers,
    List<TeLink> links,
    List<BorderLink> borderLinks,
    List<TeCapabilities> capabilities) {
  public TeDatabase {
    routers = List.copyOf(routers);
    links = List.copyOf(links);
    borderLinks = List.copyOf(borderLinks);
    capabilities = List.copyOf(capabilities);
  }

  /** The one router that has a hostname, system ID or TE router ID. */
  public TeRouter router(String name) {
    List<TeRouter> named = named(name);
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          (named.isEmpty() ? "no router" : "more than one router")
              + " in the database is called '"
              + name
              + "'");
    }
    return named.getFirst();
  }

  /** Reads a router's name, {@code AS} and a number, or a remote border router's TE router ID. */
  public Target target(String name) {
    if (named(name).isEmpty()) {
      if (name.matches("(?i)as\\d{1,10}")) {
        return new Target.RemoteAs(Long.parseLong(name.substring(2)));
      }
      IpAddress address = address(name);
      if (borderLinks.stream()
          .flatMap(link -> link.attributes().remoteBorderIds().stream())
          .anyMatch(id -> id.equals(address))) {
        return new Target.RemoteBorder(requireNonNull(address));
      }
    }
    return new Target.Router(router(name).system());
  }

  /** The cheapest path that meets the constraints, or the constraints that allow none. */
  public PathResult path(SystemId from, Target to, Constraints constraints) {
    return new PathFinder(this, Map.of(), from, to, constraints, false).find();
  }

  private List<TeRouter> named(String name) {
    IpAddress address = address(name);
    List<TeRouter> all =
        routers.stream()
            .filter(each ->
                name.equals(each.hostname())
                    || name.equalsIgnoreCase(each.system().toString())
                    || (address != null && each.routerIds().contains(address)))
            .toList();
    // A router that has changed its system ID leaves its old LSP behind.
    return all.stream().anyMatch(TeRouter::reachable)
        ? all.stream().filter(TeRouter::reachable).toList()
        : all;
  }

  private static @Nullable IpAddress address(String text) {
    try {
      return IpAddress.parse(text);
    } catch (IllegalArgumentException notAnAddress) {
      return null;
    }
  }
}
