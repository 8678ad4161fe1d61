package io.tyet.files.capture;

import io.tyet.wire.Octets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The classic format (draft-ietf-opsawg-pcap). */
final class Pcap implements PacketFormat {
  static final int MICROSECONDS = 0xA1B2C3D4;
  private static final int NANOSECONDS = 0xA1B23C4D;

  private final CaptureInput in;
  private final int linkType;
  private final long nanosPerTick;

  Pcap(CaptureInput in) throws IOException {
    this.in = in;
    in.order = isMagic(in.peek()) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer header = in.read(24);
    nanosPerTick = header.getInt(0) == NANOSECONDS ? 1 : 1_000;
    linkType = header.getInt(20) & 0xFFFF;
  }

  static boolean startsWith(int word) {
    return isMagic(word) || isMagic(Integer.reverseBytes(word));
  }

  @Override
  public @Nullable Packet next(long number) throws IOException {
    if (!in.hasMore()) {
      return null;
    }
    ByteBuffer header = in.read(16);
    long length = Integer.toUnsignedLong(header.getInt(8));
    if (length > LARGEST_RECORD) {
      throw new IOException("a record claims " + length + " octets");
    }
    Instant time =
        Instant.ofEpochSecond(
            Integer.toUnsignedLong(header.getInt(0)),
            Integer.toUnsignedLong(header.getInt(4)) * nanosPerTick);
    return new Packet(number, time, 0, linkType, Octets.of(in.read((int) length).array()));
  }

  private static boolean isMagic(int word) {
    return word == MICROSECONDS || word == NANOSECONDS;
  }
}
