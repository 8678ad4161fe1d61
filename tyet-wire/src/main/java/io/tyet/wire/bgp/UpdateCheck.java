package io.tyet.wire.bgp;

import io.tyet.wire.Family;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The checks of RFC 4271 6.3 and RFC 9552 8.2.2. What an UPDATE advertises is then discarded. */
final class UpdateCheck {
  private static final int WELL_KNOWN = 0x40;
  private static final int OPTIONAL = 0x80;
  private static final int NEXT_HOP = 3;

  /** The flags of each attribute that is recognised, and its length if that is fixed. */
  private record Form(int flags, int length) {}

  private static final Map<Integer, Form> FORMS =
      Map.of(
          Updates.ORIGIN,
          new Form(WELL_KNOWN, 1),
          Updates.AS_PATH,
          new Form(WELL_KNOWN, -1),
          NEXT_HOP,
          new Form(WELL_KNOWN, 4),
          4,
          new Form(OPTIONAL, 4),
          Updates.LOCAL_PREF,
          new Form(WELL_KNOWN, 4),
          6,
          new Form(WELL_KNOWN, 0),
          Updates.REACH,
          new Form(OPTIONAL, -1),
          Updates.UNREACH,
          new Form(OPTIONAL, -1));

  private UpdateCheck() {}

  static void check(Octets body, boolean fourOctetAs) throws Notification {
    OctetReader in = OctetReader.of(body);
    Set<Integer> seen = new HashSet<>();
    try {
      Octets withdrawn = in.octets(in.u16());
      Octets all = in.octets(in.u16());
      for (OctetReader attributes = OctetReader.of(all); attributes.hasMore(); ) {
        int start = all.length() - attributes.remaining();
        int flags = attributes.u8();
        int type = attributes.u8();
        Octets value =
            attributes.octets(
                (flags & Updates.EXTENDED_LENGTH) == 0 ? attributes.u8() : attributes.u16());
        if (!seen.add(type)) {
          throw new Notification(3, 1);
        }
        int subcode = fault(flags, type, value, fourOctetAs);
        // NEXT_HOP means nothing where no IPv4 route follows (RFC 4760 3).
        if (subcode != 0 && (type != NEXT_HOP || in.hasMore())) {
          throw new Notification(
              3,
              subcode,
              subcode == 11
                  ? Octets.EMPTY
                  : all.slice(start, all.length() - attributes.remaining()));
        }
      }
      checkPrefixes(withdrawn);
    } catch (MalformedException e) {
      throw new Notification(3, 1);
    }
    for (int type :
        in.hasMore()
            ? List.of(Updates.ORIGIN, Updates.AS_PATH, NEXT_HOP)
            : seen.contains(Updates.REACH)
                ? List.of(Updates.ORIGIN, Updates.AS_PATH)
                : List.<Integer>of()) {
      if (!seen.contains(type)) {
        throw new Notification(3, 3, new OctetWriter().u8(type).toOctets());
      }
    }
    checkPrefixes(in.rest());
  }

  /** The error's subcode, or 0. */
  private static int fault(int flags, int type, Octets value, boolean fourOctetAs) {
    Form form = FORMS.get(type);
    if (form == null) {
      return (flags & OPTIONAL) == 0 ? 2 : 0;
    }
    if ((flags & 0xE0) != form.flags) {
      return 4;
    }
    if (form.length >= 0 && value.length() != form.length) {
      return 5;
    }
    return switch (type) {
      case Updates.ORIGIN -> value.get(0) > 2 ? 6 : 0;
      case Updates.AS_PATH -> isPath(OctetReader.of(value), fourOctetAs ? 4 : 2) ? 0 : 11;
      case NEXT_HOP -> value.get(0) == 0 || value.get(0) >= 224 ? 8 : 0;
      case Updates.REACH, Updates.UNREACH ->
          addsUp(OctetReader.of(value), type == Updates.REACH) ? 0 : 9;
      default -> 0;
    };
  }

  private static boolean isPath(OctetReader in, int width) {
    try {
      while (in.hasMore()) {
        int kind = in.u8();
        if (in.octets(width * in.u8()).isEmpty() || kind < 1 || kind > 4) {
          return false;
        }
      }
      return true;
    } catch (MalformedException e) {
      return false;
    }
  }

  private static boolean addsUp(OctetReader in, boolean hasNextHop) {
    try {
      boolean linkState = in.unsigned(3) == (Messages.AFI << 8 | Messages.SAFI);
      if (hasNextHop) {
        in.octets(in.u8() + 1);
      }
      while (linkState && in.hasMore()) {
        in.u16();
        in.octets(in.u16());
      }
      return true;
    } catch (MalformedException e) {
      return false;
    }
  }

  private static void checkPrefixes(Octets prefixes) throws Notification {
    try {
      OctetReader.of(prefixes).repeated(in -> in.prefix(Family.IPV4, in.u8()));
    } catch (MalformedException e) {
      throw new Notification(3, 10);
    }
  }
}
