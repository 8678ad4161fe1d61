package io.tyet.wire;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rate, which people write in bits per second and the wire in octets, as a float (RFC 5305 3.4).
 */
public record Bandwidth(long bitsPerSecond) implements Comparable<Bandwidth> {
  public static final Bandwidth ZERO = new Bandwidth(0);

  private static final List<String> UNITS = List.of("", "k", "M", "G", "T");
  private static final Pattern TEXT =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{1,12})?) ?([kKmMgGtT]?)(?:bps|bit/s|b/s)");

  public Bandwidth {
    if (bitsPerSecond < 0) {
      throw new IllegalArgumentException("a bandwidth cannot be negative");
    }
  }

  /** Reads text such as {@code 2.5Gbps}. Only zero needs no unit. */
  public static Bandwidth parse(String text) {
    Matcher parts = TEXT.matcher(text.equals("0") ? "0bps" : text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "a bandwidth is a number and bps, kbps, Mbps, Gbps or Tbps, such as 10Gbps");
    }
    int unit = " kmgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
    BigDecimal bits = new BigDecimal(parts.group(1)).movePointRight(3 * unit);
    if (bits.compareTo(BigDecimal.TEN.pow(18)) > 0) {
      throw new IllegalArgumentException("a bandwidth is at most 1000000Tbps");
    }
    return new Bandwidth(bits.longValue());
  }

  /** What four octets say, or null if they are negative or not a number. */
  public static @Nullable Bandwidth ofWire(int bits) {
    float octets = Float.intBitsToFloat(bits);
    // The shortest decimal that gives this float is most likely what its sender was told.
    return Float.isFinite(octets) && octets >= 0
        ? new Bandwidth((long) (8 * Double.parseDouble(Float.toString(octets))))
        : null;
  }

  public int toWire() {
    return Float.floatToIntBits((float) (bitsPerSecond / 8.0));
  }

  /** Compares at the wire's precision, so that a link always has what it was configured with. */
  public boolean covers(Bandwidth wanted) {
    return toWire() >= wanted.toWire();
  }

  @Override
  public int compareTo(Bandwidth other) {
    return Long.compare(bitsPerSecond, other.bitsPerSecond);
  }

  @Override
  public String toString() {
    int unit = Math.min(UNITS.size() - 1, (Long.toString(bitsPerSecond).length() - 1) / 3);
    return BigDecimal.valueOf(bitsPerSecond, 3 * unit).stripTrailingZeros().toPlainString()
        + UNITS.get(unit)
        + "bps";
  }
}
