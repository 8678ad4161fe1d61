package io.tyet.engine.origination;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.flooding.UpdateProcess;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.function.Supplier;

/** The life of one own LSP: its sequence numbers, refreshes and purge (ISO 10589 7.3.5, 7.3.16). */
final class IssuedLsp {
  /** More disputes than this, each within a minute of the last, point to a second owner. */
  private static final int TOLERATED_DISPUTES = 3;

  private static final long DISPUTE_MEMORY = 60_000;
  private static final long DISPUTE_DELAY = 5_000;

  /** How long, in ms, a neighbour's copy should outlive our next refresh. */
  private static final long REFRESH_MARGIN = 3_000;

  private static final long RECOVERY_INTERVAL = 10_000;

  private final Context context;
  private final UpdateProcess update;
  private final Supplier<RouterConfig> config;
  private final LspId id;
  private final Timers.Timer reissue;
  private LspFlags flags = new LspFlags(0);
  private List<Tlv> tlvs = List.of();
  private long sequence;
  private boolean outdated;
  private boolean disputed;
  private int disputes;
  private long lastDisputeAt;
  private boolean exhausted;
  private long nextRecovery;

  IssuedLsp(Context context, UpdateProcess update, Supplier<RouterConfig> config, LspId id) {
    this.context = context;
    this.update = update;
    this.config = config;
    this.id = id;
    this.reissue = context.timers().create(this::issue);
  }

  boolean isCurrent() {
    return !tlvs.isEmpty() && !exhausted;
  }

  /** Issues the LSP if this differs from what it says now. With no TLVs it is purged. */
  void say(LspFlags newFlags, List<Tlv> newTlvs) {
    if (newFlags.equals(flags) && newTlvs.equals(tlvs) && !outdated) {
      return;
    }
    outdated = false;
    flags = newFlags;
    tlvs = newTlvs;
    renew();
  }

  /** Makes the next {@link #say} issue the LSP even if it says the same. */
  void outdate() {
    outdated = true;
  }

  /** Issues the LSP again, unless it has to keep quiet for now. */
  private void renew() {
    if (!exhausted && !(disputed && disputes > TOLERATED_DISPUTES)) {
      issue();
    }
  }

  boolean supersede(LspEntry theirs) {
    StoredLsp stored = update.database().get(id);
    boolean conflicts =
        stored == null
            || theirs.sequence() > stored.lsp().sequence()
            || (theirs.sequence() == stored.lsp().sequence() && !agrees(theirs, stored.lsp()));
    if (!conflicts) {
      return false;
    }
    sequence = Math.max(sequence, theirs.sequence());
    if (!disputed) {
      disputed = true;
      disputes = context.now() - lastDisputeAt < DISPUTE_MEMORY ? disputes + 1 : 1;
      lastDisputeAt = context.now();
      context.counters().count(Counter.OWN_LSPS_SUPERSEDED);
      boolean war = disputes > TOLERATED_DISPUTES;
      if (war) {
        context
            .problems()
            .raiseFor(
                DISPUTE_MEMORY,
                key(Problem.Kind.DUPLICATE_SYSTEM_ID),
                "another router keeps replacing our "
                    + update.database().level()
                    + " LSP "
                    + id
                    + ": probably a duplicate system ID");
      }
      reissue.after(war ? DISPUTE_DELAY : 0);
    }
    return true;
  }

  /**
   * A copy from before a restart can match ours in everything and yet expire before our refresh.
   */
  private boolean agrees(LspEntry theirs, Lsp ours) {
    boolean lasts =
        disputed
            || !reissue.isArmed()
            || theirs.lifetime() * 1000L >= reissue.deadline() - context.now() + REFRESH_MARGIN;
    return !theirs.isPurge()
        && (theirs.checksum() == 0 || theirs.checksum() == ours.checksum())
        && lasts;
  }

  /**
   * Anyone can forge what this acts on. So it acts seldom, and never near enough to the last
   * sequence number to silence us.
   */
  void recover(LspEntry theirs) {
    StoredLsp stored = update.database().get(id);
    boolean rival =
        theirs.sequence() == sequence
            && stored != null
            && theirs.checksum() != stored.lsp().checksum();
    if ((theirs.sequence() > sequence || rival)
        && theirs.sequence() <= Integer.MAX_VALUE
        && context.now() >= nextRecovery) {
      nextRecovery = context.now() + RECOVERY_INTERVAL;
      context.counters().count(Counter.KEY_CHANGE_RECOVERIES);
      sequence = theirs.sequence();
      renew();
    }
  }

  void close() {
    reissue.cancel();
    context.problems().clear(key(Problem.Kind.SEQUENCE_EXHAUSTED));
  }

  private void issue() {
    reissue.cancel();
    disputed = false;
    StoredLsp stored = update.database().get(id);
    if (exhausted) {
      exhausted = false;
      sequence = 0;
      context.problems().clear(key(Problem.Kind.SEQUENCE_EXHAUSTED));
    }
    sequence = Math.max(sequence, stored == null ? 0 : stored.lsp().sequence());
    int lifetime = (int) config.get().lspLifetime().toSeconds();
    PduSigning signing = context.signingKeys().forLsp(update.database().level());
    if (signing == null) {
      // It is renewed when a key becomes valid.
      return;
    }
    if (tlvs.isEmpty()) {
      if (stored != null && !stored.lsp().isPurge()) {
        update.purge(id, sequence, flags);
      }
    } else if (sequence == Lsp.MAX_SEQUENCE) {
      // ISO 10589 7.3.16.1: every copy must be gone before the numbers start again.
      int wait = lifetime + Database.ZERO_AGE_LIFETIME;
      exhausted = true;
      update.purge(id, sequence, flags);
      reissue.after(wait * 1000L);
      context
          .problems()
          .raise(
              key(Problem.Kind.SEQUENCE_EXHAUSTED),
              update.database().level()
                  + " LSP "
                  + id
                  + " has used every sequence number, and is withdrawn for "
                  + wait
                  + " s");
    } else {
      sequence++;
      context.counters().count(Counter.LSPS_ORIGINATED);
      update.originate(signing.lsp(update.database().level(), id, sequence, lifetime, flags, tlvs));
      reissue.after(context.jittered(config.get().lspRefresh().toMillis()));
    }
  }

  private Problems.Key key(Problem.Kind kind) {
    return new Problems.Key(kind, null, List.of(update.database().level(), id));
  }
}
