package io.tyet.files.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Writes Ethernet frames as pcapng, which keeps links apart, or as classic pcap. */
public final class CaptureWriter implements AutoCloseable {
  private static final int SNAP_LENGTH = 262_144;

  private final OutputStream out;
  private final boolean blocks;
  private int links;

  public CaptureWriter(OutputStream stream, boolean pcapng) throws IOException {
    out = new BufferedOutputStream(stream);
    blocks = pcapng;
    if (blocks) {
      block(Pcapng.SECTION, ByteBuffer.allocate(16).putInt(0x1A2B3C4D).putInt(1 << 16).putLong(-1));
    } else {
      out.write(
          ByteBuffer.allocate(24)
              .putInt(Pcap.MICROSECONDS)
              .putInt(2 << 16 | 4)
              .putLong(0)
              .putInt(SNAP_LENGTH)
              .putInt(LinkLayer.ETHERNET)
              .array());
    }
  }

  /** Gives the number by which to write the link's frames. */
  public int addLink(String name) throws IOException {
    if (blocks) {
      byte[] text = name.getBytes(UTF_8);
      int nameOption = 2;
      block(
          1,
          ByteBuffer.allocate(16 + padded(text.length))
              .putInt(LinkLayer.ETHERNET << 16)
              .putInt(SNAP_LENGTH)
              .putInt(nameOption << 16 | text.length)
              .put(text));
    }
    return links++;
  }

  public void write(int link, Instant time, byte[] frame) throws IOException {
    if (blocks) {
      block(
          6,
          ByteBuffer.allocate(20 + padded(frame.length))
              .putInt(link)
              .putLong(ChronoUnit.MICROS.between(Instant.EPOCH, time))
              .putInt(frame.length)
              .putInt(frame.length)
              .put(frame));
    } else {
      out.write(
          ByteBuffer.allocate(16 + frame.length)
              .putInt((int) time.getEpochSecond())
              .putInt(time.getNano() / 1000)
              .putInt(frame.length)
              .putInt(frame.length)
              .put(frame)
              .array());
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }

  private void block(int type, ByteBuffer body) throws IOException {
    int length = 12 + body.capacity();
    out.write(
        ByteBuffer.allocate(length)
            .putInt(type)
            .putInt(length)
            .put(body.clear())
            .putInt(length)
            .array());
  }
}
