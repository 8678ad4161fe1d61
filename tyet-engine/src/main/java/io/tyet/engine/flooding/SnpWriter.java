package io.tyet.engine.flooding;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Counter;
import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.SigningKeys;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.tlv.LspEntries;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Builds one circuit's sequence numbers PDUs. The pending entries are ISO 10589's SSN flags. */
final class SnpWriter {
  private final Circuit circuit;
  private final Database database;
  private final IntSupplier pduSize;
  private final SigningKeys signingKeys;
  private final SequencedMap<LspId, LspEntry> pending = new LinkedHashMap<>();
  private @Nullable LspId nextCsnpStart;

  SnpWriter(Circuit circuit, Database database, IntSupplier pduSize, SigningKeys signingKeys) {
    this.signingKeys = signingKeys;
    this.circuit = circuit;
    this.database = database;
    this.pduSize = pduSize;
  }

  /** Puts an LSP in the next PSNP: as the database has it then, or else as given. */
  void mention(LspEntry entry) {
    pending.put(entry.id(), entry);
  }

  void omit(LspId id) {
    pending.remove(id);
  }

  int pendingEntries() {
    return pending.size();
  }

  void sendPsnps(long now) {
    while (!pending.isEmpty()) {
      PduSigning signing = signingKeys.forSnp(circuit.plan().settings(), database.level());
      if (signing == null) {
        pending.clear();
        return;
      }
      int capacity = capacity(PduType.L1_PSNP, signing);
      List<LspEntry> entries = new ArrayList<>();
      while (!pending.isEmpty() && entries.size() < capacity) {
        LspEntry given = pending.pollFirstEntry().getValue();
        StoredLsp stored = database.get(given.id());
        entries.add(stored == null ? given : stored.entry(now));
      }
      // RFC 1195 B.3
      entries.sort(Comparator.comparing(LspEntry::id));
      circuit.send(
          database.level(),
          Counter.PSNPS_SENT,
          signing.sign(
              new Psnp(Header.DEFAULT, database.level(), source(), signing.before(tlvs(entries)))));
    }
  }

  /** Begins a complete set of CSNPs, unless one is under way. */
  void startCsnps() {
    if (nextCsnpStart == null) {
      nextCsnpStart = LspId.FIRST;
    }
  }

  boolean hasCsnps() {
    return nextCsnpStart != null;
  }

  /** Sends the next CSNP of the set, whose ranges leave no gap (RFC 3719 11). */
  void sendCsnp(long now) {
    LspId start = requireNonNull(nextCsnpStart);
    PduSigning signing = signingKeys.forSnp(circuit.plan().settings(), database.level());
    if (signing == null) {
      nextCsnpStart = null;
      return;
    }
    int capacity = capacity(PduType.L1_CSNP, signing);
    List<LspEntry> entries = new ArrayList<>();
    Iterator<StoredLsp> rest = database.range(start, LspId.LAST).iterator();
    while (rest.hasNext() && entries.size() < capacity) {
      entries.add(rest.next().entry(now));
    }
    LspId end = rest.hasNext() ? entries.getLast().id() : LspId.LAST;
    nextCsnpStart = rest.hasNext() ? new LspId(end.value() + 1) : null;
    circuit.send(
        database.level(),
        Counter.CSNPS_SENT,
        signing.sign(
            new Csnp(
                Header.DEFAULT,
                database.level(),
                source(),
                start,
                end,
                signing.before(tlvs(entries)))));
  }

  private int capacity(PduType type, PduSigning signing) {
    return Tlvs.capacity(pduSize.getAsInt() - type.headerLength() - signing.size(), LspEntry.SIZE);
  }

  private NodeId source() {
    return circuit.plan().system().node();
  }

  private static List<Tlv> tlvs(List<LspEntry> entries) {
    return Tlvs.split(entries, LspEntry.SIZE, LspEntries::new);
  }
}
