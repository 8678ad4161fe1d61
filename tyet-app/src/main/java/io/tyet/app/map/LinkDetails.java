package io.tyet.app.map;

import io.tyet.app.export.Advertised;
import io.tyet.app.show.TlvFields;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.Route;
import io.tyet.files.yaml.Names;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.Description;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What each end says of the links between two nodes, and how it protects the routes that use them.
 */
record LinkDetails(Domain domain, MapView.Sources sources) {
  String between(String one, String other) throws IOException {
    return from(one, other) + from(other, one);
  }

  private String from(String near, String far) throws IOException {
    StringBuilder text = new StringBuilder();
    Set<SystemId> neighbors = new HashSet<>();
    SystemId router = null;
    for (Domain.Place from : domain.places(near)) {
      for (Domain.Place to : domain.places(far)) {
        if (from.level() == to.level() && !from.node().isPseudonode()) {
          router = from.node().system();
          neighbors.addAll(
              to.node().isPseudonode() ? domain.members(to) : List.of(to.node().system()));
          domain.advertised.stream()
              .filter(each -> each.level() == from.level() && each.id().equals(from.node()))
              .forEach(each -> describe(each, to.node(), text));
        }
      }
    }
    return router == null || text.isEmpty()
        ? ""
        : text + "  protection: " + protection(router, neighbors) + "\n\n";
  }

  private void describe(Advertised node, NodeId to, StringBuilder text) {
    for (Advertised.Link link : node.linksTo(to, domain.topology.id())) {
      text.append(
          "%s to %s, level %d\n  metric %d\n"
              .formatted(
                  domain.name(node.id()), domain.name(to), node.level().number(), link.metric()));
      link.attributes()
          .addTo(Description.entry())
          .fields()
          .forEach((name, value) ->
              text.append("  ")
                  .append(
                      TlvFields.words(Description.entry().put("link", "").put(name, value)).strip())
                  .append('\n'));
    }
    Tlvs.all(node.tlvs(), SharedRisks.class).stream()
        .filter(each -> each.neighbor().equals(to))
        .forEach(each ->
            text.append("  shared risks ")
                .append(
                    each.groups().stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .append('\n'));
  }

  private String protection(SystemId router, Set<SystemId> neighbors) throws IOException {
    return sources
        .ask(
            router,
            state -> {
              Map<Route, Protection> all = state.protections();
              Map<Protection, Long> counts =
                  all.entrySet().stream()
                      .filter(each ->
                          each.getKey().topology().equals(domain.topology)
                              && each.getKey().nextHops().list().stream()
                                  .map(NextHop::neighbor)
                                  .anyMatch(neighbors::contains))
                      .collect(
                          Collectors.groupingBy(
                              Map.Entry::getValue, TreeMap::new, Collectors.counting()));
              return all.isEmpty()
                  ? "fast reroute is off"
                  : counts.isEmpty()
                      ? "no route uses this link"
                      : counts.entrySet().stream()
                          .map(each ->
                              each.getValue()
                                  + (each.getValue() == 1 ? " route " : " routes ")
                                  + (each.getKey().isProtected() ? "protected (" : "unprotected (")
                                  + Names.of(each.getKey())
                                  + ")")
                          .collect(Collectors.joining(", "));
            })
        .orElse("known only to that router");
  }
}
