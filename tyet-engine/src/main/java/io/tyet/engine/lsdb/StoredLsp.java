package io.tyet.engine.lsdb;

import io.tyet.engine.model.LspStatus;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.LspEntry;
import org.jspecify.annotations.Nullable;

/** An LSP in the database, and its age. */
public final class StoredLsp {
  private final Lsp lsp;
  private final Timers.Timer expiry;

  private final long storedAt;
  private @Nullable Churn churn;

  /** The name in this version, or for a purge in the last live one. */
  @Nullable String hostname;

  StoredLsp(Lsp lsp, Timers.Timer expiry, long now) {
    this.storedAt = now;
    this.lsp = lsp;
    this.expiry = expiry;
  }

  public Lsp lsp() {
    return lsp;
  }

  /** The remaining lifetime in seconds, which is zero only for a purge. */
  public int lifetime(long now) {
    return lsp.isPurge() ? 0 : Math.clamp(Math.ceilDiv(expiry.deadline() - now, 1000), 1, 0xFFFF);
  }

  public LspEntry entry(long now) {
    return new LspEntry(lifetime(now), lsp.id(), lsp.sequence(), lsp.checksum());
  }

  /** The octets to send, one second older for the journey (ISO 10589 7.3.16.3). */
  public byte[] forSending(long now) {
    return lsp.encode(lsp.isPurge() ? 0 : Math.max(1, lifetime(now) - 1));
  }

  public LspStatus status(long now, boolean own) {
    return new LspStatus(
        lsp,
        lifetime(now),
        own,
        churn == null || now - storedAt > Churn.CALM
            ? LspStatus.Stability.STABLE
            : churn.stability());
  }

  void succeed(StoredLsp older) {
    if (storedAt - older.storedAt <= Churn.CALM) {
      churn = older.churn != null ? older.churn : new Churn(older.lsp);
      churn.add(lsp);
    }
  }

  void release() {
    expiry.cancel();
  }
}
