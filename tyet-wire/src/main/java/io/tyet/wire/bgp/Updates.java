package io.tyet.wire.bgp;

import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the UPDATEs of one session (RFC 4271 4.3 and 5.1, RFC 4760 3 and 4, RFC 6793 4.2.2). */
public final class Updates {
  static final int ORIGIN = 1;
  static final int AS_PATH = 2;
  static final int LOCAL_PREF = 5;
  static final int REACH = 14;
  static final int UNREACH = 15;
  static final int EXTENDED_LENGTH = 0x10;
  private static final int AS4_PATH = 17;
  private static final int LINK_STATE = 29;

  /** What is left of a message for NLRI and the BGP-LS attribute, in any session. */
  static final int ROOM = Messages.LARGEST - 80;

  private final Octets common;
  private final Octets nextHop;

  public Updates(long as, boolean internal, boolean fourOctetAs, IpAddress localAddress) {
    Octets longPath = new OctetWriter().u8(2).u8(1).u32(as).toOctets();
    Octets shortPath =
        new OctetWriter().u8(2).u8(1).u16(as > 0xFFFF ? Messages.AS_TRANS : (int) as).toOctets();
    OctetWriter out =
        new OctetWriter()
            .u8(0x40)
            .u8(ORIGIN)
            .u8(1)
            .u8(0)
            .u8(0x40)
            .u8(AS_PATH)
            .counted(internal ? Octets.EMPTY : fourOctetAs ? longPath : shortPath);
    if (internal) {
      out.u8(0x40).u8(LOCAL_PREF).u8(4).u32(100);
    } else if (!fourOctetAs && as > 0xFFFF) {
      out.u8(0xC0).u8(AS4_PATH).counted(longPath);
    }
    common = out.toOctets();
    nextHop = Octets.of(localAddress.toArray());
  }

  /**
   * The messages that take a peer from one version of a node's routes to another. Routes with equal
   * attributes share one.
   */
  public List<Octets> between(LinkStateRoutes before, LinkStateRoutes after) {
    List<Octets> messages = new ArrayList<>();
    pack(
        before.attributes().keySet().stream()
            .filter(nlri -> !after.attributes().containsKey(nlri))
            .toList(),
        ROOM,
        nlri -> messages.add(withdrawal(nlri)));
    Map<Octets, List<Octets>> byAttribute = new LinkedHashMap<>();
    after
        .attributes()
        .forEach((nlri, attribute) -> {
          if (!attribute.equals(before.attributes().get(nlri))) {
            byAttribute.computeIfAbsent(attribute, _ -> new ArrayList<>()).add(nlri);
          }
        });
    byAttribute.forEach((attribute, all) ->
        pack(all, ROOM - attribute.length(), nlri -> messages.add(advertisement(nlri, attribute))));
    return messages;
  }

  private static void pack(List<Octets> all, int room, Consumer<Octets> message) {
    for (int from = 0, to = 0; from < all.size(); from = to) {
      OctetWriter out = new OctetWriter();
      for (int size = 0;
          to < all.size() && (to == from || size + all.get(to).length() <= room);
          to++) {
        size += all.get(to).length();
        out.octets(all.get(to));
      }
      message.accept(out.toOctets());
    }
  }

  private Octets advertisement(Octets nlri, Octets attribute) {
    Octets reach =
        new OctetWriter()
            .u16(Messages.AFI)
            .u8(Messages.SAFI)
            .counted(nextHop)
            .u8(0)
            .octets(nlri)
            .toOctets();
    return update(
        new OctetWriter()
            .octets(optional(REACH, reach))
            .octets(common)
            .octets(attribute.isEmpty() ? attribute : optional(LINK_STATE, attribute))
            .toOctets());
  }

  private static Octets withdrawal(Octets nlri) {
    return update(
        optional(
            UNREACH,
            new OctetWriter().u16(Messages.AFI).u8(Messages.SAFI).octets(nlri).toOctets()));
  }

  private static Octets optional(int type, Octets value) {
    return (value.length() > 0xFF
            ? new OctetWriter()
                .u8(0x80 | EXTENDED_LENGTH)
                .u8(type)
                .u16(value.length())
                .octets(value)
            : new OctetWriter().u8(0x80).u8(type).counted(value))
        .toOctets();
  }

  private static Octets update(Octets attributes) {
    return Messages.frame(
        Messages.UPDATE,
        new OctetWriter().u16(0).u16(attributes.length()).octets(attributes).toOctets());
  }
}
