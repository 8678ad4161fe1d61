package io.tyet.files.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** A capture's octets, unpacked if they are in gzip, with a count of those that were read. */
final class CaptureInput {
  private final InputStream in;
  private long position;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  CaptureInput(InputStream raw) throws IOException {
    InputStream buffered = new BufferedInputStream(new Patient(raw));
    in =
        peek(buffered) >>> 16 == 0x1F8B
            ? new BufferedInputStream(new Unpacked(buffered))
            : buffered;
  }

  /** The next four octets, left in place, with zeros for any that are missing. */
  int peek() throws IOException {
    return peek(in);
  }

  boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  long position() {
    return position;
  }

  ByteBuffer read(int length) throws IOException {
    byte[] bytes = readUpTo(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  byte[] readUpTo(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    position += bytes.length;
    return bytes;
  }

  void skip(long length) throws IOException {
    for (long left = length; left > 0; left -= 8192) {
      var _ = read((int) Math.min(left, 8192));
    }
  }

  private static int peek(InputStream from) throws IOException {
    from.mark(4);
    byte[] start = from.readNBytes(4);
    from.reset();
    return ByteBuffer.wrap(Arrays.copyOf(start, 4)).getInt();
  }

  /** A pipe cannot say how much it holds, and the asking fails where it is opened as a file. */
  private static final class Patient extends java.io.FilterInputStream {
    Patient(InputStream raw) {
      super(raw);
    }

    @Override
    public int available() {
      return 0;
    }
  }

  /** Reads no further ahead than it must, so that what comes before a cut is not lost with it. */
  private static final class Unpacked extends GZIPInputStream {
    Unpacked(InputStream packed) throws IOException {
      super(packed);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
