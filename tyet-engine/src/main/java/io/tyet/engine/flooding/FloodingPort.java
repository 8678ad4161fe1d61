package io.tyet.engine.flooding;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.FloodingConfig;
import io.tyet.engine.config.MeshGroup;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.LspEntry;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Flooding over one circuit at one level, for as long as it has a neighbour that is up. */
final class FloodingPort {

  /** How long, in ms, a new neighbour has to say what it holds before it is sent everything. */
  private static final long CSNP_PATIENCE = 500;

  private static final long FIRST_LAN_CSNP = 50;
  private static final long REQUEST_PATIENCE = 5_000;

  /** After a doubt a cable compares databases ever more seldom, but at least so often, in ms. */
  private static final long LONGEST_RECHECK = 60_000;

  /** How soon, in ms, a cable does so when the neighbour seems to have restarted. */
  private static final long RESTART_RECHECK = 200;

  /** How often, in ms, a restarting neighbour is sent the whole database, at most. */
  private static final long RESEND_INTERVAL = 1_000;

  private final Context context;
  private final Circuit circuit;
  private final Database database;
  private final LspQueue queue = new LspQueue();
  private final SnpWriter snps;
  private final Predicate<Lsp> maySend;
  private final CsnpCoverage coverage = new CsnpCoverage();
  private final Pacer pace;
  private final Timers.Timer csnpTimer;
  private final Timers.Timer releaseTimer;
  private final Timers.Timer recheckTimer;
  private long recheckGap;
  private final Map<LspId, Integer> tooLarge = new LinkedHashMap<>();
  private final Set<LspId> requested = new HashSet<>();
  private long requestsExpireAt;
  private long psnpDue = Timers.NEVER;
  private long csnpGap;
  private int arrivals;
  private int restartRequests;
  private long nextResend = Long.MIN_VALUE;
  private @Nullable NodeId lanId;
  private boolean sentCsnps;

  /** When the port was opened, or last had a CSNP. */
  private long heardAt;

  FloodingPort(
      Context context,
      Circuit circuit,
      Database database,
      IntSupplier pduSize,
      Predicate<Lsp> maySend) {
    this.maySend = maySend;
    this.restartRequests = circuit.restartRequests(database.level());
    this.heardAt = context.now();
    this.context = context;
    this.circuit = circuit;
    this.database = database;
    this.snps = new SnpWriter(circuit, database, pduSize, context.signingKeys());
    this.pace = new Pacer(circuit, database.level());
    this.csnpTimer = context.timers().create(this::periodicCsnps);
    this.recheckTimer = context.timers().create(this::recheck);
    this.releaseTimer = context.timers().create(queue::release);
  }

  Circuit circuit() {
    return circuit;
  }

  /** Starts a database exchange if a neighbour has arrived or the LAN's pseudonode has changed. */
  void follow() {
    Level level = database.level();
    pace.follow(context.now());
    boolean arrived = arrivals != circuit.arrivals(level);
    boolean news = arrived || !Objects.equals(lanId, circuit.lanId(level));
    arrivals = circuit.arrivals(level);
    lanId = circuit.lanId(level);
    if (!circuit.isBroadcast() && arrived) {
      // ISO 10589 7.3.17
      if (!isBlocked()) {
        database.all().forEach(stored -> queue.hold(stored.lsp().id()));
      }
      releaseTimer.after(CSNP_PATIENCE);
      doubt();
      snps.startCsnps();
    } else if (!circuit.isDis(level)) {
      csnpTimer.cancel();
    } else if (news) {
      csnpGap = FIRST_LAN_CSNP;
      csnpTimer.noLaterThan(context.now() + csnpGap);
    } else {
      csnpTimer.noLaterThan(context.now() + circuit.plan().settings().csnpInterval().toMillis());
    }
    if (circuit.plan().settings().meshGroup() != null) {
      doubt();
    }
    if (arrived && !isBlocked()) {
      queue.addFirst(circuit.plan().system().node().fragment(0));
    }
    if (restartRequests != circuit.restartRequests(level)) {
      restartRequests = circuit.restartRequests(level);
      helpRestart();
    }
    // The MTU may have been raised.
    tooLarge.forEach((id, length) -> {
      if (length <= circuit.plan().maxPduSize()) {
        queue.add(id);
      }
    });
  }

  /**
   * RFC 8706 3.2.1 c. The request is repeated until its answer has come, which must not start the
   * flood afresh each time.
   */
  private void helpRestart() {
    if (context.now() >= nextResend) {
      nextResend = context.now() + RESEND_INTERVAL;
      database.all().forEach(stored -> queue.request(stored.lsp().id(), context.now()));
    }
    if (!snps.hasCsnps()) {
      snps.startCsnps();
    }
  }

  /** Compares databases again, as after a change of keys. A LAN does so by itself. */
  void resynchronise() {
    if (!circuit.isBroadcast() || circuit.isDis(database.level())) {
      snps.startCsnps();
    }
  }

  /**
   * ISO 10589 trusts a cable's acknowledgements, but one that is damaged, or left over from before
   * a restart, would hide an LSP until its refresh.
   */
  private void doubt() {
    recheckGap = circuit.plan().settings().csnpInterval().toMillis();
    recheckTimer.noLaterThan(context.now() + recheckGap);
  }

  /**
   * The neighbour's own LSP has gone backwards. Some routers restart without leaving the state Up,
   * and send no CSNP, so only ours can tell them what they lack.
   */
  void suspectRestart() {
    if (!circuit.isBroadcast()) {
      recheckGap = circuit.plan().settings().csnpInterval().toMillis() / 2;
      recheckTimer.noLaterThan(context.now() + RESTART_RECHECK);
    }
  }

  private void recheck() {
    snps.startCsnps();
    // A link in a mesh group relies on CSNPs for what flooding leaves out (RFC 2973 2).
    recheckGap =
        circuit.plan().settings().meshGroup() != null
            ? circuit.plan().settings().csnpInterval().toMillis()
            : Math.min(
                2 * recheckGap,
                Math.max(LONGEST_RECHECK, circuit.plan().settings().csnpInterval().toMillis()));
    recheckTimer.after(context.jittered(recheckGap));
  }

  /** ISO 10589 7.3.15.3, with the first few sets close together for a newcomer's sake. */
  private void periodicCsnps() {
    snps.startCsnps();
    sentCsnps = csnpGap > FIRST_LAN_CSNP || sentCsnps;
    csnpGap = Math.min(csnpGap * 8, circuit.plan().settings().csnpInterval().toMillis());
    csnpTimer.after(context.jittered(csnpGap));
  }

  /** Sends a new version of an LSP. */
  void flood(LspId id) {
    queue.add(id);
    snps.omit(id);
    requested.remove(id);
  }

  /** Takes note of a new version that is not flooded here. */
  void forgo(LspId id) {
    queue.clear(id);
    requested.remove(id);
  }

  /** Sends an LSP that the neighbour lacks or has an older version of. */
  void offer(LspId id) {
    queue.request(id, context.now());
    snps.omit(id);
  }

  /** Takes note of an LSP that arrived here and is as new as ours. */
  void received(LspEntry entry) {
    queue.clear(entry.id());
    requested.remove(entry.id());
    fits(entry.id());
    if (circuit.isBroadcast()) {
      snps.omit(entry.id());
    } else {
      mention(entry);
    }
  }

  /** Takes note that an SNP lists our version. On a LAN that speaks for one router only. */
  void acknowledged(LspId id) {
    if (!circuit.isBroadcast() && queue.clear(id)) {
      pace.acknowledged(context.now(), queue.hasReady());
    }
  }

  /** Asks for an LSP. One that we lack is asked for with sequence number 0 (7.3.15.2 b). */
  void request(LspEntry theirs) {
    queue.clear(theirs.id());
    mention(new LspEntry(theirs.lifetime(), theirs.id(), 0, 0));
    if (context.now() > requestsExpireAt || requested.size() > Short.MAX_VALUE) {
      requested.clear();
    }
    requested.add(theirs.id());
    requestsExpireAt = context.now() + REQUEST_PATIENCE;
  }

  void covered(LspId start, LspId end) {
    coverage.add(start, end);
    heardAt = context.now();
  }

  /**
   * Whether the neighbours' databases have been compared with ours, or never will be, because this
   * router cannot hear the LAN's designated router.
   */
  boolean hasCompared() {
    return coverage.isComplete()
        || sentCsnps
        || (circuit.isBroadcast()
            && context.now() - heardAt > 3 * circuit.plan().settings().csnpInterval().toMillis());
  }

  boolean hasCsnps() {
    return coverage.isComplete();
  }

  boolean awaitsLsps() {
    return !requested.isEmpty() && context.now() <= requestsExpireAt;
  }

  /**
   * Sends what is due and the pace allows, up to so many LSPs and CSNPs, and tells when there will
   * be more.
   */
  long transmit(int most) {
    long now = context.now();
    long interval = circuit.plan().settings().retransmitInterval().toMillis();
    while (queue.nextRetransmission(interval) <= now) {
      queue.retransmit(now);
      pace.lost(now);
      doubt();
      circuit.counters().count(Counter.LSPS_RETRANSMITTED);
    }
    // One LSP leads, so that our own, and its overload bit, come before all else (RFC 3277 2).
    boolean lspsTurn = true;
    for (int sent = 0; sent < most && Math.min(nextLsp(), nextCsnp()) <= now; sent++) {
      boolean lsp = nextLsp() <= now && (lspsTurn || nextCsnp() > now);
      pace.sent(now);
      if (lsp) {
        send(queue.takeReady());
      } else {
        snps.sendCsnp(now);
      }
      lspsTurn = !lspsTurn;
    }
    if (now >= psnpDue || snps.pendingEntries() >= FloodingConfig.LSPS_PER_PSNP) {
      snps.sendPsnps(now);
      psnpDue = Timers.NEVER;
    }
    long more = Math.max(now, Math.min(nextLsp(), nextCsnp()));
    return Math.min(more, Math.min(psnpDue, queue.nextRetransmission(interval)));
  }

  void close() {
    csnpTimer.cancel();
    releaseTimer.cancel();
    recheckTimer.cancel();
    context.problems().clear(tooLargeKey());
  }

  private void mention(LspEntry entry) {
    snps.mention(entry);
    psnpDue = Math.min(psnpDue, context.now() + FloodingConfig.PSNP_DELAY);
  }

  private long nextLsp() {
    return queue.hasReady() ? pace.next(queue.inFlight()) : Timers.NEVER;
  }

  private long nextCsnp() {
    return snps.hasCsnps() ? pace.nextCsnp() : Timers.NEVER;
  }

  private void fits(LspId id) {
    if (!tooLarge.isEmpty() && tooLarge.remove(id) != null && tooLarge.isEmpty()) {
      context.problems().clear(tooLargeKey());
    }
  }

  private Problems.Key tooLargeKey() {
    return new Problems.Key(Problem.Kind.LSP_TOO_LARGE, circuit.plan().link().name(), this);
  }

  private void send(LspId id) {
    StoredLsp stored = database.get(id);
    if (stored == null || stored.lsp().length() <= circuit.plan().maxPduSize()) {
      fits(id);
    }
    if (stored == null || !maySend.test(stored.lsp())) {
      return;
    }
    if (stored.lsp().length() > circuit.plan().maxPduSize()) {
      circuit.counters().count(Counter.LSPS_TOO_LARGE);
      tooLarge.put(id, stored.lsp().length());
      context
          .problems()
          .raise(
              tooLargeKey(),
              "LSP "
                  + id
                  + " has "
                  + stored.lsp().length()
                  + " octets and cannot be flooded with MTU "
                  + circuit.plan().link().mtu()
                  + "; lower the LSP size on "
                  + id.system());
      return;
    }
    circuit.send(database.level(), Counter.LSPS_SENT, stored.forSending(context.now()));
    if (!circuit.isBroadcast()) {
      queue.awaitAcknowledgement(id, context.now());
    }
  }

  private boolean isBlocked() {
    return MeshGroup.BLOCKED.equals(circuit.plan().settings().meshGroup());
  }
}
