package io.tyet.engine.lsdb;

import io.tyet.engine.config.DatabaseLimit;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.NodeLsps;
import io.tyet.engine.parts.PartIndex;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The LSPs of one level, as the octets that arrived. Each ages on a timer of its own. */
public final class Database {
  /** How long a purge is kept, in seconds (ISO 10589 7.3.16.4). */
  public static final int ZERO_AGE_LIFETIME = 60;

  private final Context context;
  private final Level level;
  private final Listener listener;
  private final Consumer<Lsp> expired;
  private final LspTable lsps = new LspTable();

  private final PartIndex parts = new PartIndex(this::liveFragments);
  private long octets;
  private @Nullable LspPool pool;

  /** Told when what an LSP says changes, and not when it is merely refreshed. */
  @FunctionalInterface
  public interface Listener {
    /** The contents are null once the LSP has left the database. */
    void changed(LspId id, @Nullable LspContents contents);
  }

  /** {@code expired} must replace the LSP that it is given with a purge. */
  public Database(Context context, Level level, Listener listener, Consumer<Lsp> expired) {
    this.context = context;
    this.level = level;
    this.listener = listener;
    this.expired = expired;
  }

  public void share(@Nullable LspPool newPool) {
    pool = newPool;
  }

  public Level level() {
    return level;
  }

  public @Nullable StoredLsp get(LspId id) {
    return lsps.get(id);
  }

  public Collection<StoredLsp> all() {
    return range(LspId.FIRST, LspId.LAST);
  }

  public int size() {
    return lsps.size();
  }

  /** The LSPs from one ID to another, both included. */
  public Collection<StoredLsp> range(LspId from, LspId to) {
    return lsps.range(from, to);
  }

  /** The name that each router gives itself. A name outlives a purge of the LSP that carried it. */
  public Map<SystemId, String> hostnames() {
    Map<SystemId, String> names = new HashMap<>();
    for (StoredLsp stored : all()) {
      if (stored.hostname != null) {
        names.putIfAbsent(stored.lsp().id().system(), stored.hostname);
      }
    }
    return names;
  }

  /** Whether storing an LSP keeps within a limit, or at least takes no more room than now. */
  public boolean hasRoomFor(Lsp lsp, DatabaseLimit limit) {
    if (lsp.isPurge() || (lsps.size() < limit.lsps() && octets + lsp.length() <= limit.octets())) {
      return true;
    }
    StoredLsp stored = lsps.get(lsp.id());
    return stored != null
        && (lsp.sequence() <= stored.lsp().sequence()
            || octets + lsp.length() - stored.lsp().length() <= Math.max(octets, limit.octets()));
  }

  /** Stores an LSP in place of any other version. The lifetime, in seconds, is for a live one. */
  public void store(Lsp lsp, int lifetime) {
    storeUnread(lsp, lifetime);
    context.postponed().finish();
  }

  /**
   * The same, but the LSP is parsed and the listener told only as postponed work. Passing it on
   * needs neither, and every router behind this one waits for that.
   */
  public void storeUnread(Lsp arrived, int lifetime) {
    context.postponed().finish();
    LspContents pooled = pool == null ? null : pool.contentsOf(arrived);
    Lsp lsp = pooled == null ? arrived : pooled.lsp();
    Timers.Timer expiry = context.timers().create(() -> expire(lsp));
    expiry.after((lsp.isPurge() ? ZERO_AGE_LIFETIME : lifetime) * 1000L);
    StoredLsp stored = new StoredLsp(lsp, expiry, context.now());
    StoredLsp replaced = lsps.put(stored);
    octets += lsp.length() - (replaced == null ? 0 : replaced.lsp().length());
    if (replaced != null) {
      replaced.release();
      stored.hostname = replaced.hostname;
    }
    context.postponed().add(() -> read(stored, replaced, pooled));
  }

  private void read(StoredLsp stored, @Nullable StoredLsp replaced, @Nullable LspContents pooled) {
    Lsp lsp = stored.lsp();
    LspId id = lsp.id();
    if (replaced != null) {
      stored.succeed(replaced);
      if (replaced.lsp().saysTheSameAs(lsp)) {
        return;
      }
    }
    LspContents contents = pooled != null ? pooled : new LspContents(lsp);
    Set<LspId> rejoined = parts.update(id, contents.tlvs(), contents.mayHaveParts());
    contents.malformed().forEach(_ -> context.counters().count(Counter.MALFORMED_TLVS));
    // A pseudonode's TLV 137 does not name the router (RFC 5301 3).
    if (contents.isLive() && !id.node().isPseudonode()) {
      stored.hostname = contents.hostname().orElse(null);
    }
    List<Tlv> joined = parts.tlvs(id);
    listener.changed(id, joined == null ? contents : LspContents.joined(lsp, joined));
    for (LspId other : rejoined) {
      if (!other.equals(id)) {
        announce(other);
      }
    }
  }

  /** What an LSP says, with each entry joined from its parts (RFC 9885 5). */
  public LspContents contents(StoredLsp stored) {
    List<Tlv> joined = parts.tlvs(stored.lsp().id());
    return joined == null
        ? new LspContents(stored.lsp())
        : LspContents.joined(stored.lsp(), joined);
  }

  /**
   * The joined TLVs of all a node's fragments. Without a live fragment 0 it has none (ISO 10589
   * 7.2.5).
   */
  public List<Tlv> tlvsOf(NodeId node) {
    StoredLsp first = lsps.get(node.fragment(0));
    return first == null || first.lsp().isPurge()
        ? List.of()
        : range(node.fragment(0), node.fragment(255)).stream()
            .flatMap(each -> contents(each).tlvs().stream())
            .toList();
  }

  public PartIndex parts() {
    return parts;
  }

  /** Sets how Containers are read, and whether what they hold is used yet. */
  public void readContainers(@Nullable BigTlv settings, boolean inUse) {
    parts.readContainers(settings, inUse, () -> live(all())).forEach(this::announce);
  }

  private void announce(LspId id) {
    StoredLsp stored = lsps.get(id);
    if (stored != null) {
      listener.changed(id, contents(stored));
    }
  }

  public List<Lsp> liveFragments(NodeId node) {
    return live(range(node.fragment(0), node.fragment(255)));
  }

  private static List<Lsp> live(Collection<StoredLsp> stored) {
    return stored.stream().map(StoredLsp::lsp).filter(lsp -> !lsp.isPurge()).toList();
  }

  /** Stops the ageing of a database that is no longer wanted. */
  public void close() {
    all().forEach(StoredLsp::release);
  }

  private void expire(Lsp lsp) {
    if (lsp.isPurge()) {
      StoredLsp removed = lsps.remove(lsp.id());
      octets -= removed == null ? 0 : removed.lsp().length();

      if (pool != null) {
        pool.forget(lsp.id());
      }
      listener.changed(lsp.id(), null);
    } else {
      expired.accept(lsp);
    }
  }

  /** The wanted nodes that have a live fragment 0. Nothing is parsed for this. */
  public List<NodeLsps> nodes(Predicate<SystemId> wanted) {
    List<NodeLsps> nodes = new ArrayList<>();
    List<Lsp> fragments = new ArrayList<>();
    Map<LspId, List<Tlv>> joined = new HashMap<>();
    // Backwards, so that fragment 0 ends each node.
    for (StoredLsp stored : List.copyOf(all()).reversed()) {
      LspId id = stored.lsp().id();
      if (!fragments.isEmpty() && !fragments.getFirst().id().node().equals(id.node())) {
        fragments.clear();
        joined.clear();
      }
      if (!stored.lsp().isPurge()) {
        fragments.addFirst(stored.lsp());
        joined.compute(id, (_, _) -> parts.tlvs(id));
        if (id.fragment() == 0 && wanted.test(id.system())) {
          nodes.add(new NodeLsps(List.copyOf(fragments), Map.copyOf(joined)));
        }
      }
    }
    return nodes.reversed();
  }
}
