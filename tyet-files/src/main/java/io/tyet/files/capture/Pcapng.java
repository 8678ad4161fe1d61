package io.tyet.files.capture;

import io.tyet.wire.Octets;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The format of blocks (draft-ietf-opsawg-pcapng). */
final class Pcapng implements PacketFormat {
  static final int SECTION = 0x0A0D0D0A;
  private static final int BYTE_ORDER = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int PACKET = 6;
  private static final int RESOLUTION = 9;
  private static final int OFFSET = 14;
  private static final int MOST_INTERFACES = 65_536;

  private final CaptureInput in;
  private final List<Source> sources = new ArrayList<>();

  private record Source(int linkType, BigInteger ticksPerSecond, long offset) {
    @Nullable Instant time(long ticks) {
      BigInteger[] parts =
          new BigInteger(Long.toUnsignedString(ticks)).divideAndRemainder(ticksPerSecond);
      BigInteger seconds = parts[0].add(BigInteger.valueOf(offset));
      return seconds.bitLength() > 37
          ? null
          : Instant.ofEpochSecond(
              seconds.longValue(),
              parts[1].multiply(BigInteger.TEN.pow(9)).divide(ticksPerSecond).longValue());
    }
  }

  Pcapng(CaptureInput in) {
    this.in = in;
  }

  @Override
  public @Nullable Packet next(long number) throws IOException {
    while (in.hasMore()) {
      ByteBuffer header = in.read(8);
      int type = header.getInt(0);
      if (type == SECTION) {
        in.order = in.peek() == BYTE_ORDER ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        sources.clear();
      }
      long length = Integer.toUnsignedLong(header.order(in.order).getInt(4));
      int least =
          switch (type) {
            case INTERFACE -> 20;
            case SIMPLE_PACKET -> 16;
            case PACKET, OLD_PACKET -> 32;
            default -> 12;
          };
      if (length < least || length % 4 != 0 || (least > 12 && length > LARGEST_RECORD)) {
        throw new IOException("a block claims " + length + " octets");
      }
      if (least == 12) {
        in.skip(length - 8);
      } else if (type == INTERFACE) {
        addSource(in.read((int) length - 8));
      } else {
        return packet(number, type, in.read((int) length - 8));
      }
    }
    return null;
  }

  private void addSource(ByteBuffer body) throws IOException {
    if (sources.size() == MOST_INTERFACES) {
      throw new IOException("there are more than " + MOST_INTERFACES + " interfaces");
    }
    int resolution = 6;
    long offset = 0;
    // The block's length is repeated at its end, so an option's first four octets are always there.
    for (int at = 8; at + 12 <= body.limit(); at += 4 + ((body.getChar(at + 2) + 3) & ~3)) {
      resolution = body.getChar(at) == RESOLUTION ? body.get(at + 4) : resolution;
      offset = body.getChar(at) == OFFSET ? body.getLong(at + 4) : offset;
    }
    sources.add(
        new Source(
            body.getChar(0),
            (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7F),
            offset));
  }

  private Packet packet(long number, int type, ByteBuffer body) throws IOException {
    boolean simple = type == SIMPLE_PACKET;
    int index = simple ? 0 : type == PACKET ? body.getInt(0) : body.getChar(0);
    int start = simple ? 4 : 20;
    int room = body.limit() - start - 4;
    long length =
        simple
            ? Math.min(Integer.toUnsignedLong(body.getInt(0)), room)
            : Integer.toUnsignedLong(body.getInt(12));
    if (index < 0 || index >= sources.size() || length > room) {
      throw new IOException(
          length > room
              ? "a packet is longer than its block"
              : "a packet names an unknown interface");
    }
    Source source = sources.get(index);
    Instant time =
        simple
            ? null
            : source.time((long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8)));
    byte[] data = new byte[(int) length];
    body.get(start, data);
    return new Packet(number, time, index, source.linkType, Octets.of(data));
  }
}
