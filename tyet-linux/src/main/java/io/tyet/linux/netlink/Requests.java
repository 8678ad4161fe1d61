package io.tyet.linux.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Builds a run of netlink requests, to be sent with one system call. */
public final class Requests {
  /** The flag on the type of an attribute that holds others. */
  public static final int NESTED = 0x8000;

  private static final int SIZE = 32 * 1024;

  private final ByteBuffer out = ByteBuffer.allocate(SIZE).order(ByteOrder.nativeOrder());
  private int start;
  private int firstSequence = 1;
  private int count;

  Requests() {}

  public Requests begin(int type, int flags) {
    finishLast();
    start = out.position();
    out.putInt(0)
        .putShort((short) type)
        .putShort((short) (flags | Rtnetlink.NLM_F_REQUEST))
        .putInt(firstSequence + count++)
        .putInt(0);
    return this;
  }

  /** How many requests have been begun. */
  public int count() {
    return count;
  }

  public Requests u8(int value) {
    out.put((byte) value);
    return this;
  }

  /** The octets that are left for further requests. */
  public int room() {
    return out.remaining();
  }

  public Requests s32(int value) {
    out.putInt(value);
    return this;
  }

  public Requests zeros(int octets) {
    out.put(new byte[octets]);
    return this;
  }

  public Requests attribute(int type, int value) {
    out.putShort((short) 8).putShort((short) type).putInt(value);
    return this;
  }

  public Requests attribute16(int type, int value) {
    return nested(type, () -> out.putShort((short) value));
  }

  public Requests attribute(int type, byte[] value) {
    out.putShort((short) (4 + value.length)).putShort((short) type).put(value);
    return padded();
  }

  public Requests attribute(int type, String value) {
    return attribute(type, (value + "\0").getBytes(UTF_8));
  }

  /** An attribute whose value is whatever the action appends. */
  public Requests nested(int type, Runnable value) {
    int at = out.position();
    out.putShort((short) 0).putShort((short) type);
    value.run();
    out.putShort(at, (short) (out.position() - at));
    return padded();
  }

  private Requests padded() {
    while (out.position() % 4 != 0) {
      out.put((byte) 0);
    }
    return this;
  }

  static int capacity() {
    return SIZE;
  }

  /** Moves the requests into a buffer, and gives the sequence number of the first. */
  int drainTo(ByteBuffer target) {
    finishLast();
    target.clear().put(out.array(), 0, out.position());
    out.clear();
    int first = firstSequence;
    firstSequence += count;
    count = 0;
    return first;
  }

  private void finishLast() {
    if (count > 0) {
      out.putInt(start, out.position() - start);
    }
  }
}
