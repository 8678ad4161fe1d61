package io.tyet.files;

import io.tyet.files.capture.CaptureReader;
import io.tyet.files.model.CapturedPdu;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads pcap and pcapng files, as {@code tyet decode} does. */
public final class Captures {
  private Captures() {}

  /**
   * Gives each IS-IS PDU in a file to a visitor, in order. The file may be larger than memory.
   *
   * @throws IOException if the file is no capture, or is damaged. What came before the damage has
   *     been given
   */
  public static void read(Path file, Consumer<CapturedPdu> visitor) throws IOException {
    CaptureReader.read(
        file,
        each -> {
          if (each.isIsis()) {
            visitor.accept(each);
          }
          return true;
        });
  }
}
