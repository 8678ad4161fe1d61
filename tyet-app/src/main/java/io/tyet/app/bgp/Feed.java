package io.tyet.app.bgp;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Octets;
import io.tyet.wire.bgp.LinkStateRoutes;
import io.tyet.wire.bgp.Origin;
import io.tyet.wire.bgp.Updates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one peer has been sent. Updates are made only as fast as it reads them, so however far
 * behind it is, it costs one version of each node.
 */
final class Feed {
  private final Updates updates;
  private final boolean srv6Sids;
  private final Map<Origin, LinkStateTable.Version> sent = new HashMap<>();
  private final Set<Origin> due = new LinkedHashSet<>();
  private final Set<Origin> askedAgain = new HashSet<>();
  private @Nullable LinkStateTable table;

  private long routes;
  private long shortened;

  Feed(Updates updates, boolean srv6Sids) {
    this.updates = updates;
    this.srv6Sids = srv6Sids;
  }

  void follow(LinkStateTable now, List<Origin> changed) {
    due.addAll(table == null ? now.nodes().keySet() : changed);
    // A node that came and went before its turn needs no word.
    changed.stream()
        .filter(origin -> !now.nodes().containsKey(origin) && !sent.containsKey(origin))
        .forEach(due::remove);
    table = now;
  }

  /** RFC 2918 4 */
  void refresh() {
    askedAgain.addAll(sent.keySet());
    due.addAll(sent.keySet());
  }

  boolean hasMore() {
    return table != null && !due.isEmpty();
  }

  /** The messages for the next node, which may be none. */
  List<Octets> next() {

    Origin origin = due.iterator().next();
    due.remove(origin);
    LinkStateRoutes before = routes(origin, sent.get(origin));
    LinkStateRoutes after =
        routes(origin, sent.compute(origin, (_, _) -> requireNonNull(table).nodes().get(origin)));
    routes += after.attributes().size() - before.attributes().size();
    shortened += after.shortened() - before.shortened();
    List<Octets> messages = new ArrayList<>(updates.between(before, after));
    if (askedAgain.remove(origin)) {
      messages.addAll(updates.between(LinkStateRoutes.NONE, after));
    }
    return messages;
  }

  long routes() {
    return routes;
  }

  long shortened() {
    return shortened;
  }

  int nodesDue() {
    return due.size();
  }

  private LinkStateRoutes routes(Origin origin, LinkStateTable.@Nullable Version version) {
    return version == null
        ? LinkStateRoutes.NONE
        : srv6Sids ? version.routes(origin) : version.routes(origin).withoutSids();
  }
}
