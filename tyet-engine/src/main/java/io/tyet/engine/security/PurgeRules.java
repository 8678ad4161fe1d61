package io.tyet.engine.security;

import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.PurgeOrigin;
import io.tyet.wire.tlv.Tlv;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which TLVs an authenticated purge may carry (RFC 6233 3). */
public final class PurgeRules {
  /** Instance, authentication, purge origin, fingerprint and hostname. */
  private static final Set<Integer> ALLOWED = Set.of(7, 10, 13, 15, 137);

  /** The ranges of types in IANA's registry. */
  private static final int[][] REGISTERED = {
    {1, 28},
    {42, 42},
    {66, 66},
    {126, 126},
    {128, 150},
    {176, 177},
    {211, 211},
    {222, 223},
    {229, 229},
    {232, 233},
    {235, 238},
    {240, 240},
    {242, 243},
    {251, 251}
  };

  private PurgeRules() {}

  public static boolean isAllowed(Tlv tlv) {
    return ALLOWED.contains(tlv.type());
  }

  /** A digest does not cover the lifetime, so anyone can turn an LSP into a purge, or back. */
  static @Nullable String objection(Lsp lsp) {
    List<Tlv> tlvs = lsp.tlvs();
    boolean hasOrigin = tlvs.stream().anyMatch(tlv -> tlv.type() == PurgeOrigin.TYPE);
    if (!lsp.isPurge()) {
      return hasOrigin ? "it names a purge's origin and is no purge" : null;
    }
    return tlvs.stream()
        .filter(tlv -> !isAllowed(tlv) && (!hasOrigin || isRegistered(tlv.type())))
        .findFirst()
        .map(tlv -> "a purge may not carry TLV " + tlv.type())
        .orElse(null);
  }

  private static boolean isRegistered(int type) {
    return Arrays.stream(REGISTERED).anyMatch(range -> type >= range[0] && type <= range[1]);
  }
}
