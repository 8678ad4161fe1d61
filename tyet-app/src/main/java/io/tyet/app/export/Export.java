package io.tyet.app.export;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.LspStatus;
import io.tyet.files.topology.GraphFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a network, as far as some LSPs show it, as a topology file. */
public final class Export {
  static final int USUAL_METRIC = 10;

  private Export() {}

  /** The file starts with comments that say what could not be seen. */
  public static String of(List<LspStatus> database) {
    List<Advertised> all = Advertised.all(database);
    Map<SystemId, SeenRouter> routers = routers(all);
    if (routers.isEmpty()) {
      throw new IllegalArgumentException("there is no router's LSP to export");
    }
    Set<String> notes =
        new LinkedHashSet<>(
            List.of(
                "Timers, keys, BFD and fast reroute are not in LSPs, so they have their defaults.",
                "Every link is exported as unnumbered. Link subnets and redistributed routes are listed under the prefixes of their routers."));
    Map<Level, Map<SystemId, Set<IpPrefix>>> offered = new EnumMap<>(Level.class);
    Stream.of(Level.values()).forEach(level -> offered.put(level, offered(level, all, routers)));
    Map<String, Object> nodes = new LinkedHashMap<>();
    routers
        .values()
        .forEach(router -> {
          Map<Level, Set<IpPrefix>> heard = new EnumMap<>(Level.class);
          offered.forEach((level, byRouter) ->
              heard.put(level, byRouter.getOrDefault(router.system(), Set.of())));
          nodes.put(router.name(), new NodeExport(router, heard, notes).node());
        });
    List<Object> links = new LinkExport(routers, notes).links(all);
    return notes.stream().map(note -> "# " + note + "\n").collect(Collectors.joining())
        + YamlFile.text(Map.of("nodes", nodes))
        + (links.isEmpty() ? "" : YamlFile.text(Map.of("links", links)));
  }

  private static Map<SystemId, SeenRouter> routers(List<Advertised> all) {
    Map<SystemId, SeenRouter> routers = new TreeMap<>();
    Set<String> names = new HashSet<>();
    all.stream()
        .filter(each -> !each.id().isPseudonode())
        .collect(
            Collectors.groupingBy(each -> each.id().system(), TreeMap::new, Collectors.toList()))
        .forEach((system, levels) -> {
          String name =
              GraphFile.unique(
                  levels.stream()
                      .flatMap(each -> Tlvs.all(each.tlvs(), Hostname.class).stream())
                      .map(Hostname::name)
                      .findFirst()
                      .orElse(system.toString()),
                  names);
          names.add(name);
          routers.put(
              system,
              new SeenRouter(
                  name,
                  system,
                  levels.stream()
                      .collect(
                          Collectors.toMap(
                              Advertised::level, each -> each, (a, _) -> a, TreeMap::new))));
        });
    return routers;
  }

  /**
   * For each border router, the prefixes that could cross from a level: those of the other routers
   * that it reaches there. What has come down, at level 1, never rises again.
   */
  private static Map<SystemId, Set<IpPrefix>> offered(
      Level level, List<Advertised> all, Map<SystemId, SeenRouter> routers) {
    Map<NodeId, Advertised> nodes =
        all.stream()
            .filter(each -> each.level() == level)
            .collect(Collectors.toMap(Advertised::id, each -> each));
    Map<SystemId, Set<IpPrefix>> offered = new HashMap<>();
    for (SeenRouter border :
        routers.values().stream().filter(each -> each.levels().size() == 2).toList()) {
      List<NodeId> reached = new ArrayList<>(List.of(border.system().node()));
      Set<NodeId> seen = new HashSet<>(reached);
      for (int i = 0; i < reached.size(); i++) {
        Advertised near = requireNonNull(nodes.get(reached.get(i)));
        if (i == 0 || near.id().isPseudonode() || !near.flags().overload()) {
          near.links().stream()
              .map(link -> nodes.get(link.to()))
              .filter(far ->
                  far != null
                      && far.links().stream().anyMatch(back -> back.to().equals(near.id()))
                      && seen.add(far.id()))
              .forEach(far -> reached.add(far.id()));
        }
      }
      offered.put(
          border.system(),
          reached.stream()
              .skip(1)
              .filter(node -> !node.isPseudonode())
              .flatMap(node -> requireNonNull(routers.get(node.system())).prefixes(level).stream())
              .filter(each -> level == Level.L2 || !each.down())
              .map(Advertised.Prefix::prefix)
              .collect(Collectors.toSet()));
    }
    return offered;
  }
}
