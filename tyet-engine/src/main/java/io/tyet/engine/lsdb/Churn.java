package io.tyet.engine.lsdb;

import io.tyet.engine.model.LspStatus;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** An LSP's latest run of versions, each of which came within a minute of the last. */
final class Churn {
  static final long CALM = 60_000;

  /** Adjacencies that come up one by one make many versions too, but those never go back. */
  private static final int MOST_RETURNS = 2;

  private static final int MOST_VERSIONS = 29;

  /** The hash of each version that said something other than the one before. */
  private final IntArrayList contents = new IntArrayList();

  private int versions = 1;
  private boolean returnsOften;
  private @Nullable Tlv name;
  private int renamings;

  Churn(Lsp first) {
    contents.addInt(hash(first));
    name = name(first);
  }

  void add(Lsp lsp) {
    versions = Math.min(versions, MOST_VERSIONS) + 1;
    int hash = hash(lsp);
    if (versions <= MOST_VERSIONS && hash != contents.getInt(contents.size() - 1)) {
      returnsOften |= contents.intStream().filter(each -> each == hash).count() > MOST_RETURNS;
      contents.addInt(hash);
    }
    Tlv now = name(lsp);
    renamings += now != null && name != null && !now.equals(name) ? 1 : 0;
    name = now != null ? now : name;
  }

  LspStatus.Stability stability() {
    return renamings > 1
        ? LspStatus.Stability.CONTESTED
        : returnsOften || versions > MOST_VERSIONS
            ? LspStatus.Stability.FLAPPING
            : LspStatus.Stability.STABLE;
  }

  private static @Nullable Tlv name(Lsp lsp) {
    return lsp.isPurge() ? null : Tlvs.first(lsp.tlvs(Hostname.TYPE), Hostname.class).orElse(null);
  }

  /** A digest differs in every version, and is left out. */
  private static int hash(Lsp lsp) {
    byte[] bytes = lsp.encode();
    int hash = 1 + lsp.flags().bits();
    for (int at = Lsp.HEADER_LENGTH, end; !lsp.isPurge() && at + 1 < bytes.length; at = end) {
      end = Math.min(bytes.length, at + 2 + (bytes[at + 1] & 0xFF));
      for (int i = bytes[at] == AuthenticationInfo.TYPE ? end : at; i < end; i++) {
        hash = 257 * hash + bytes[i];
      }
    }
    return hash;
  }
}
