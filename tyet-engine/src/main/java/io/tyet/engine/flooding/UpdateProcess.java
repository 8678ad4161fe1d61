package io.tyet.engine.flooding;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.MeshGroup;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.runtime.TokenBucket;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.pdu.Snp;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.PurgeOrigin;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reliable flooding of one database (ISO 10589 7.3.15 to 7.3.17). */
public final class UpdateProcess {
  /**
   * Each LSP that arrives is sent to every other neighbour. Without a bound, a router with many
   * would read the rest of a change, and route by it, only as fast as it can flood it.
   */
  private static final int MOST_SENT_IN_A_ROUND = 128;

  private final Context context;
  private final Level level;
  private final Supplier<RouterConfig> config;
  private final OwnLsps own;
  private final Database database;
  private final TokenBucket stalePurges;
  private final Map<Circuit, FloodingPort> ports = new LinkedHashMap<>();

  public UpdateProcess(
      Context context,
      Level level,
      Supplier<RouterConfig> config,
      OwnLsps own,
      Database.Listener listener) {
    this.context = context;
    this.level = level;
    this.config = config;
    this.own = own;
    this.stalePurges = new TokenBucket(context.timers(), 256, 1_000);
    this.database = new Database(context, level, listener, this::purge);
  }

  public Database database() {
    return database;
  }

  /** Starts or stops flooding on a circuit, as its adjacencies require. */
  public void follow(Circuit circuit, boolean served) {
    if (served && !circuit.upAdjacencies(level).isEmpty()) {
      ports
          .computeIfAbsent(
              circuit,
              _ ->
                  new FloodingPort(
                      context, circuit, database, () -> config.get().lspMtu(), this::maySend))
          .follow();
    } else if (ports.containsKey(circuit)) {
      ports.remove(circuit).close();
    }
  }

  /** Stores an LSP made here, and floods it everywhere. */
  public void originate(Lsp lsp) {
    database.store(lsp, lsp.lifetime());
    flood(lsp.id(), null);
  }

  /** Removes an LSP from the network, leaving its header (7.3.16.4). */
  public void purge(Lsp lsp) {
    purge(lsp.id(), lsp.sequence(), lsp.flags());
  }

  /**
   * Purges the version with this sequence number. Some routers compare sequence numbers alone, so a
   * purge of our own LSP takes the next one. Another router's numbers are not ours to use.
   */
  public void purge(LspId id, long purged, LspFlags flags) {
    long sequence =
        id.system().equals(config.get().system()) ? Math.min(purged + 1, Lsp.MAX_SEQUENCE) : purged;
    context.counters().count(Counter.LSPS_PURGED);
    // With no valid key the purge is stored all the same, and is not sent.
    PduSigning signing =
        Objects.requireNonNullElse(
            context.signingKeys().forLsp(level), context.signingKeys().unsigned());
    originate(signing.lsp(level, id, sequence, 0, flags, origin(null, true)));
  }

  /**
   * Takes an LSP that failed authentication. Only our own from before a key change matters (RFC
   * 5304 2.1). Anyone can forge one, so the rate is limited, and so is the sequence number.
   */
  public void receiveUnauthentic(Lsp lsp) {
    StoredLsp stored = database.get(lsp.id());
    if (own.issues(lsp.id())) {
      own.recover(lsp.entry());
    } else if (isOurs(lsp.id())
        && !lsp.isPurge()
        && lsp.sequence() <= Integer.MAX_VALUE
        && (stored == null || lsp.sequence() >= stored.lsp().sequence())
        && stalePurges.hasToken()) {
      stalePurges.spend();
      context.counters().count(Counter.KEY_CHANGE_RECOVERIES);
      purge(lsp.id(), lsp.sequence(), LspFlags.of(config.get().levels()));
    }
  }

  /**
   * Asks for whatever new keys let in. What the old ones let in stays until it is replaced or
   * expires, since the other routers still count on us to forward by it.
   */
  public void followKeys() {
    ports.values().forEach(FloodingPort::resynchronise);
  }

  /** ISO 10589 7.3.15.1 and 7.3.16.4, for an LSP that has passed the acceptance tests. */
  public void receive(Circuit circuit, Adjacency sender, Lsp lsp) {
    FloodingPort port = requireNonNull(ports.get(circuit));
    LspEntry theirs = lsp.entry();
    StoredLsp stored = database.get(lsp.id());
    int age = stored == null ? 1 : theirs.compareAge(stored.entry(context.now()));
    boolean ours = isOurs(lsp.id());
    if (ours && own.issues(lsp.id()) && own.supersede(theirs)) {
      return;
    }
    if (age < 0) {
      port.offer(lsp.id());
      if (lsp.id().system().equals(sender.system())) {
        port.suspectRestart();
      }
    } else if (age == 0 || (stored == null && lsp.isPurge())) {
      port.received(theirs);
    } else if (ours && !lsp.isPurge()) {
      purge(lsp);
    } else {
      checkLifetime(circuit, sender, lsp);
      // RFC 7987 2: a damaged lifetime must not cause an early purge.
      database.storeUnread(
          lsp.isPurge() ? attributed(lsp, sender.system()) : lsp,
          Math.max(lsp.lifetime(), (int) config.get().lspLifetime().toSeconds()));
      flood(lsp.id(), circuit);
      port.received(theirs);
    }
  }

  /** ISO 10589 7.3.15.2, for an SNP that has passed the acceptance tests. */
  public void receive(Circuit circuit, Adjacency sender, Snp snp) {
    if (snp instanceof Psnp && circuit.isBroadcast() && !circuit.isDis(level)) {
      return;
    }
    FloodingPort port = requireNonNull(ports.get(circuit));
    List<LspEntry> entries = snp.entries();
    for (LspEntry entry : entries) {
      compare(port, entry);
    }
    if (snp instanceof Csnp csnp && csnp.start().compareTo(csnp.end()) <= 0) {
      Set<LspId> listed = new HashSet<>();
      entries.forEach(entry -> listed.add(entry.id()));
      for (StoredLsp stored : database.range(csnp.start(), csnp.end())) {
        if (!stored.lsp().isPurge() && !listed.contains(stored.lsp().id())) {
          port.offer(stored.lsp().id());
        }
      }
      // RFC 8706 3.4: a restarting neighbour does not know all yet.
      if (!circuit.isBroadcast() || !sender.restart().isRestarting()) {
        port.covered(csnp.start(), csnp.end());
      }
    }
  }

  /** Sends what is due, and tells when there will be more. */
  public long transmit() {
    long next = Timers.NEVER;
    // At least two each, so that LSPs and CSNPs both get their turn.
    int share = Math.max(2, MOST_SENT_IN_A_ROUND / Math.max(1, ports.size()));
    for (FloodingPort port : ports.values()) {
      next = Math.min(next, port.transmit(share));
    }
    return next;
  }

  /** Whether every neighbour's database has been compared with ours. */
  public boolean hasCompared() {
    return ports.values().stream().allMatch(FloodingPort::hasCompared);
  }

  /** Whether a complete set of CSNPs has come over a circuit, if it floods at all. */
  public boolean hasCsnps(Circuit circuit) {
    FloodingPort port = ports.get(circuit);
    return port == null || port.hasCsnps();
  }

  /** Whether LSPs that were asked for are still to come. */
  public boolean awaitsLsps() {
    return ports.values().stream().anyMatch(FloodingPort::awaitsLsps);
  }

  public void close() {
    ports.values().forEach(FloodingPort::close);
    database.close();
  }

  private boolean isOurs(LspId id) {
    return id.system().equals(config.get().system()) && !own.isResuming();
  }

  private void compare(FloodingPort port, LspEntry theirs) {
    LspId id = theirs.id();
    StoredLsp stored = database.get(id);
    // An autoconfigured router has to see such an LSP, to tell a twin from its own past.
    if (isOurs(id)
        && !(config.get().autoconf() != null
            && id.equals(id.system().node().fragment(0))
            && theirs.compareAge(stored == null ? theirs : stored.entry(context.now())) != 0)) {
      if (own.issues(id) && own.supersede(theirs)) {
        return;
      }
      // It may be signed with a key that we no longer have, so it is purged unseen.
      if (!own.issues(id)
          && !theirs.isPurge()
          && theirs.sequence() > (stored == null ? 0 : stored.lsp().sequence())) {
        purge(id, theirs.sequence(), LspFlags.of(config.get().levels()));
        return;
      }
    }
    if (stored == null) {
      if (!theirs.isPurge() && theirs.sequence() != 0 && theirs.checksum() != 0) {
        port.request(theirs);
      }
      return;
    }
    int age = theirs.compareAge(stored.entry(context.now()));
    if (age == 0) {
      port.acknowledged(id);
    } else if (age < 0) {
      port.offer(id);
    } else {
      port.request(theirs);
    }
  }

  /** Says who makes a purge, or who we had it from (RFC 6232 3, 4). */
  private List<Tlv> origin(@Nullable SystemId receivedFrom, boolean named) {
    RouterConfig settings = config.get();
    if (!settings.purgeOrigin()) {
      return List.of();
    }
    PurgeOrigin origin = new PurgeOrigin(settings.system(), receivedFrom);
    return named && settings.hostname() != null
        ? List.of(origin, Hostname.of(settings.hostname()))
        : List.of(origin);
  }

  /** Adds an origin to a purge that has none, and signs it anew (RFC 6233 3). */
  private Lsp attributed(Lsp purge, SystemId sender) {
    List<Tlv> tlvs = new ArrayList<>(purge.tlvs());
    PduSigning signing = context.signingKeys().forLsp(level);
    Authentication authentication = config.get().authentication().get(level);
    boolean signed = tlvs.removeIf(AuthenticationInfo.class::isInstance);
    // Our signature must not vouch for what we have not checked, nor replace one that we cannot.
    if (signing == null
        || (authentication == null ? signed : authentication.sendOnly())
        || !config.get().purgeOrigin()
        || !tlvs.stream()
            .allMatch(tlv -> tlv instanceof Hostname || signing.leading().contains(tlv))) {
      return purge;
    }
    tlvs.removeAll(signing.leading());
    tlvs.addAll(origin(sender, tlvs.isEmpty()));
    return signing.lsp(level, purge.id(), purge.sequence(), 0, purge.flags(), tlvs);
  }

  /** Where keys are in use nothing goes out unsigned, such as what was made before they were. */
  private boolean maySend(Lsp lsp) {
    // RFC 8706 3.4.1.1
    if (own.isResuming() && lsp.id().system().equals(config.get().system())) {
      return false;
    }
    Authentication authentication = config.get().authentication().get(level);
    boolean ours = authentication != null && lsp.id().system().equals(config.get().system());
    if (authentication == null || !(ours || lsp.isPurge())) {
      return true;
    }
    boolean hasKey = context.signingKeys().forLsp(level) != null;
    boolean signed = !lsp.tlvs(AuthenticationInfo.TYPE).isEmpty();
    return ours ? signed && hasKey : signed || (authentication.sendOnly() && hasKey);
  }

  private void flood(LspId id, @Nullable Circuit arrivedOn) {
    for (FloodingPort port : ports.values()) {
      MeshGroup group = port.circuit().plan().settings().meshGroup();
      // RFC 2973 2
      boolean pruned =
          group != null
              && (group.equals(MeshGroup.BLOCKED)
                  || (arrivedOn != null && group.equals(arrivedOn.plan().settings().meshGroup())));
      if (pruned) {
        port.forgo(id);
      } else if (!port.circuit().equals(arrivedOn)) {
        port.flood(id);
      }
    }
  }

  /** RFC 7987 3.2. */
  private void checkLifetime(Circuit circuit, Adjacency sender, Lsp lsp) {
    if (!lsp.isPurge()
        && lsp.lifetime() < Database.ZERO_AGE_LIFETIME
        && context.now() - sender.since() >= Database.ZERO_AGE_LIFETIME * 1000L) {
      circuit.counters().count(Counter.CORRUPT_LIFETIMES);
      circuit.report(
          Problem.Kind.CORRUPT_LIFETIME,
          sender.system(),
          "LSP "
              + lsp.id()
              + " came from "
              + sender.system()
              + " with a lifetime of "
              + lsp.lifetime()
              + " s, which may be corrupt");
    }
  }
}
