package io.tyet.files.capture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A kind of capture file. */
interface PacketFormat {
  /** More than any link carries, and little enough to hold at once. */
  int LARGEST_RECORD = 1 << 20;

  /** The next packet, which gets this number, or null at the file's end. */
  @Nullable Packet next(long number) throws IOException;
}
