package io.tyet.wire.codec;

/** The checksum of ISO 8473, over an array from an offset to its end (ISO 10589 7.3.11). */
public final class Fletcher {
  private Fletcher() {}

  /** Computes the checksum and stores it in the two octets at {@code field}. */
  public static void store(byte[] pdu, int from, int field) {
    pdu[field] = 0;
    pdu[field + 1] = 0;
    int sums = sums(pdu, from);
    int first = sums >> 8;
    int second = sums & 0xFF;
    int after = pdu.length - field - 1;
    int x = Math.floorMod(after * first - second, 255);
    int y = Math.floorMod(second - (after + 1) * first, 255);
    pdu[field] = (byte) (x == 0 ? 255 : x);
    pdu[field + 1] = (byte) (y == 0 ? 255 : y);
  }

  public static boolean holds(byte[] pdu, int from) {
    return sums(pdu, from) == 0;
  }

  private static int sums(byte[] pdu, int from) {
    long first = 0;
    long second = 0;
    for (int i = from; i < pdu.length; i++) {
      first += pdu[i] & 0xFF;
      second += first;
    }
    return (int) (first % 255 << 8 | second % 255);
  }
}
