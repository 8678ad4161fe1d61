package io.tyet.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tyet.app.show.DecodedPdu;
import io.tyet.files.capture.CaptureReader;
import io.tyet.files.capture.KeyRing;
import io.tyet.files.config.Secrets;
import io.tyet.wire.Octets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet decode}. It exits with 1 if the file is cut off, or a digest is wrong. */
@Command(name = "decode", description = "Print the IS-IS PDUs of a capture file.")
final class DecodeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "A pcap or pcapng file, which may be gzipped. Use - for standard input.")
  private @Nullable Path file;

  @Option(names = "--json", description = "Print one JSON object per line.")
  private boolean json;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "Verify authentication with the key in this file. May be repeated.")
  private List<Path> keyFiles = List.of();

  @Option(
      names = "--key",
      paramLabel = "KEY",
      description =
          "Verify authentication with this key. Other users can see it in the process list.")
  private List<String> keys = List.of();

  @Option(names = "--es-is", description = "Also print ES-IS hellos (ISO 9542).")
  private boolean esIs;

  private long wrong;
  private boolean found;

  @Override
  public Integer call() throws IOException {
    if (keys.contains("")) {
      throw new UsageException("a key cannot be empty");
    }
    List<Octets> secrets =
        new ArrayList<>(keys.stream().map(key -> Octets.of(key.getBytes(UTF_8))).toList());
    for (Path each : keyFiles) {
      secrets.add(Secrets.readKey(each));
    }
    KeyRing ring = secrets.isEmpty() ? null : new KeyRing(secrets);
    long packets =
        CaptureReader.read(
            requireNonNull(file),
            captured -> {
              if (esIs || captured.isIsis()) {
                DecodedPdu pdu = new DecodedPdu(captured, ring);
                found = true;
                wrong += pdu.failsAuthentication() ? 1 : 0;
                System.out.print(json ? pdu.json() : pdu.text());
              }
              return !System.out.checkError();
            });
    if (!found) {
      System.err.println(
          file
              + " has "
              + packets
              + (packets == 1 ? " packet" : " packets")
              + ", and none is IS-IS.");
    }
    if (wrong > 0) {
      throw new IOException(
          wrong
              + " PDUs were not signed with "
              + (secrets.size() == 1 ? "this key" : "any of these keys"));
    }
    return 0;
  }
}
