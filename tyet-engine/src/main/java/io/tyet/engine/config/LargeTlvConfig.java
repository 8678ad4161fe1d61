package io.tyet.engine.config;

import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What may be done with a link or prefix whose attributes pass 255 octets.
 *
 * @param multiPart the types of TLV to send in several parts (RFC 9885 8.1)
 * @param bigTlv null unless Containers are sent and read
 */
public record LargeTlvConfig(Set<Integer> multiPart, @Nullable BigTlv bigTlv) {

  /** The types that may be listed. */
  public static final List<Integer> TYPES =
      List.of(
          ExtendedIsReach.TYPE,
          ExtendedIpReach.IPV4_TYPE,
          InterAsLink.TYPE,
          ExtendedIsReach.MT_TYPE,
          ExtendedIpReach.MT_IPV4_TYPE,
          ExtendedIpReach.IPV6_TYPE,
          ExtendedIpReach.MT_IPV6_TYPE);

  public static final LargeTlvConfig NONE = new LargeTlvConfig(Set.of(), null);

  public LargeTlvConfig {
    multiPart = Set.copyOf(multiPart);
    Checks.that(
        "multi-part",
        TYPES.containsAll(multiPart),
        "takes any of " + TYPES + "; TLVs 138 and 242 are always repeated as needed");
  }

  /** Whether a type may be sent in several parts. Listing 22 covers 222 too. */
  public boolean splits(int type) {
    return multiPart.contains(type)
        || (type == ExtendedIsReach.MT_TYPE && multiPart.contains(ExtendedIsReach.TYPE));
  }
}
