package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The applications that some attributes of a link are for (RFC 9479 4.1).
 *
 * @param legacy whether they are to use the link's ordinary attributes instead
 */
public record Applications(boolean legacy, Octets standard, Octets userDefined) {
  public static final int LFA = 2;
  public static final int FLEXIBLE_ALGORITHM = 3;
  private static final List<String> NAMES =
      List.of("rsvp-te", "sr-policy", "lfa", "flexible-algorithm");

  /** One of the first eight standard applications. */
  public static Applications of(int bit) {
    return new Applications(false, new OctetWriter().u8(0x80 >> bit).toOctets(), Octets.EMPTY);
  }

  static Applications read(OctetReader in) throws MalformedException {
    int first = in.u8();
    int userLength = in.u8() & 0x7F;
    if ((first & 0x7F) > 8 || userLength > 8) {
      throw new MalformedException("a mask of applications has at most 8 octets");
    }
    return new Applications(first >= 0x80, in.octets(first & 0x7F), in.octets(userLength));
  }

  /**
   * Those of a link's advertisements that an application must use: its own, or else those for any
   * (RFC 9479 4.2).
   */
  public static <T> List<T> select(List<T> all, Function<T, Applications> applications, int bit) {
    List<T> own = all.stream().filter(each -> applications.apply(each).has(bit)).toList();
    return !own.isEmpty()
        ? own
        : all.stream().filter(each -> applications.apply(each).isForAny()).toList();
  }

  public boolean has(int bit) {
    return bit < 8 * standard.length() && (standard.get(bit / 8) & 0x80 >> bit % 8) != 0;
  }

  public boolean isForAny() {
    return standard.isEmpty() && userDefined.isEmpty();
  }

  OctetWriter write(OctetWriter out) {
    return out.u8((legacy ? 0x80 : 0) | standard.length())
        .u8(userDefined.length())
        .octets(standard)
        .octets(userDefined);
  }

  Description addTo(Description description) {
    return description
        .put(
            "applications",
            isForAny()
                ? List.of("any")
                : IntStream.range(0, 8 * standard.length())
                    .filter(this::has)
                    .mapToObj(bit -> bit < NAMES.size() ? NAMES.get(bit) : Integer.toString(bit))
                    .toList())
        .putIfSet("user-defined", userDefined)
        .putIfSet("legacy", legacy);
  }
}
