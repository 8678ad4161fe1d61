package io.tyet.wire;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the IS-IS PDUs in a pcap or pcapng file, whatever its link type. */
final class CaptureFile {
  private CaptureFile() {}

  static List<byte[]> pdus(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    if (file.toString().endsWith(".bin")) {
      return List.of(bytes);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    boolean blocks = in.getInt(0) == 0x0A0D0D0A;
    if (bytes[0] == (byte) 0xA1) {
      in.order(ByteOrder.BIG_ENDIAN);
    }
    List<byte[]> pdus = new ArrayList<>();
    for (int at = blocks ? 0 : 24;
        at < bytes.length;
        at += blocks ? in.getInt(at + 4) : 16 + in.getInt(at + 8)) {
      if (!blocks || in.getInt(at) == 6) {
        int start = at + (blocks ? 28 : 16);
        pduIn(Arrays.copyOfRange(bytes, start, start + in.getInt(at + (blocks ? 20 : 8))))
            .ifPresent(pdus::add);
      }
    }
    return pdus;
  }

  /** LLC and Cisco HDLC both put FE FE and one more octet before the discriminator. */
  private static Optional<byte[]> pduIn(byte[] frame) {
    for (int at = 0; at + 3 < Math.min(frame.length, 64); at++) {
      if (frame[at] == (byte) 0xFE
          && frame[at + 1] == (byte) 0xFE
          && frame[at + 3] == (byte) 0x83) {
        return Optional.of(Arrays.copyOfRange(frame, at + 3, frame.length));
      }
    }
    return Optional.empty();
  }
}
