package io.tyet.engine.config;

import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What may be done with a link whose attributes pass 255 octets.
 *
 * @param multiPart the types of TLV to send in several parts (RFC 9885 8.1)
 * @param bigTlv null unless Containers are sent and read
 */
public record LargeTlvConfig(Set<Integer> multiPart, @Nullable BigTlv bigTlv) {
  public static final LargeTlvConfig NONE = new LargeTlvConfig(Set.of(), null);

  public LargeTlvConfig {
    multiPart = Set.copyOf(multiPart);
    Checks.that(
        "multi-part",
        Set.of(ExtendedIsReach.TYPE, InterAsLink.TYPE).containsAll(multiPart),
        "takes 22 and 141; TLVs 138 and 242 are always repeated as needed");
  }
}
