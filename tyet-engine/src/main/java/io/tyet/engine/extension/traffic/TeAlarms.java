package io.tyet.engine.extension.traffic;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.Tlvs;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reports what is amiss in other routers' links (RFC 9885 8.1, RFC 7308 2.3.1). */
final class TeAlarms {
  /** A router's fragments are looked at together, so long after one changes, in ms. */
  private static final long DELAY = 1_000;

  private final Context context;
  private final Supplier<RouterConfig> config;
  private final Supplier<Database> database;
  private final Timers.Timer timer;
  private final Set<NodeId> changed = new LinkedHashSet<>();
  private final Map<NodeId, Map<Problems.Key, String>> raised = new LinkedHashMap<>();

  TeAlarms(Context context, Supplier<RouterConfig> config, Supplier<Database> database) {
    this.context = context;
    this.config = config;
    this.database = database;
    this.timer = context.timers().create(this::examine);
  }

  void lspChanged(LspId id, @Nullable LspContents contents) {
    if (raised.containsKey(id.node())
        || (contents != null && contents.describesLinks())
        || !database.get().parts().multiPartTypes(id.node()).isEmpty()) {
      changed.add(id.node());
      timer.noLaterThan(context.now() + DELAY);
    }
  }

  /** Judges every router again, by new settings. */
  void reconsider() {
    database
        .get()
        .all()
        .forEach(stored -> lspChanged(stored.lsp().id(), database.get().contents(stored)));
  }

  void close() {
    timer.cancel();
    raised.values().forEach(each -> each.keySet().forEach(context.problems()::clear));
  }

  private void examine() {
    for (NodeId node : changed) {
      Map<Problems.Key, String> found =
          node.system().equals(config.get().system()) ? Map.of() : problems(node);
      raised.getOrDefault(node, Map.of()).keySet().stream()
          .filter(key -> !found.containsKey(key))
          .forEach(context.problems()::clear);
      found.forEach(context.problems()::raise);
      raised.compute(node, (_, _) -> found.isEmpty() ? null : found);
    }
    changed.clear();
  }

  private Map<Problems.Key, String> problems(NodeId node) {
    Map<Problems.Key, String> found = new LinkedHashMap<>();
    String who = node.system() + " at " + database.get().level();
    for (int type : database.get().parts().multiPartTypes(node)) {
      if (!config.get().largeTlvs().splits(type)) {
        found.put(
            new Problems.Key(Problem.Kind.MULTI_PART_RECEIVED, null, List.of(this, node, type)),
            who
                + " sends TLV "
                + type
                + " in several parts, which large-tlvs.multi-part does not list; the parts are used all the same");
      }
    }
    if (Tlvs.entries(database.get().tlvsOf(node), ExtendedIsReach.class, ExtendedIsReach::entries)
        .stream()
        .anyMatch(link -> LinkAttributes.of(link.subTlvs()).groupsDisagree())) {
      found.put(
          new Problems.Key(Problem.Kind.ADMIN_GROUP_MISMATCH, null, List.of(this, node)),
          who + " has a link whose extended administrative groups contradict its first 32");
    }
    return found;
  }
}
