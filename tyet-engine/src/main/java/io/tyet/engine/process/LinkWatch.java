package io.tyet.engine.process;

import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.Event;
import io.tyet.wire.NodeId;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns one database's changes into events about links. It exists only while someone watches. */
final class LinkWatch {
  private final Database database;
  private final TlvSelection selection;
  private final Consumer<Event> events;
  private final Map<NodeId, Map<NodeId, Integer>> known = new HashMap<>();

  LinkWatch(Database database, TlvSelection selection, Consumer<Event> events) {
    this.database = database;
    this.selection = selection;
    this.events = events;
    database.all().forEach(stored -> known.computeIfAbsent(stored.lsp().id().node(), this::links));
  }

  void changed(NodeId node) {
    Map<NodeId, Integer> now = links(node);
    Map<NodeId, Integer> before =
        Objects.requireNonNullElse(
            now.isEmpty() ? known.remove(node) : known.put(node, now), Map.of());
    Stream.concat(before.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(to -> !Objects.equals(before.get(to), now.get(to)))
        .forEach(to ->
            events.accept(
                new Event.LinkChanged(
                    database.level(), selection.topology().id(), node, to, now.get(to))));
  }

  private Map<NodeId, Integer> links(NodeId node) {
    Map<NodeId, Integer> links = new TreeMap<>();
    for (StoredLsp stored : database.range(node.fragment(0), node.fragment(255))) {
      database.contents(stored).neighbors(selection).stream()
          .filter(each -> Neighbor.isUsable(each.metric()))
          .forEach(each -> links.merge(each.node(), each.metric(), Math::min));
    }
    return links;
  }
}
