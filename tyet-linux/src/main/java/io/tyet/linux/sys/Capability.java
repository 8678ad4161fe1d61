package io.tyet.linux.sys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The privileges that Tyet asks about (linux/capability.h). */
public enum Capability {
  CAP_NET_ADMIN(12),
  CAP_NET_RAW(13),
  CAP_SYS_ADMIN(21);

  private final int bit;

  Capability(int bit) {
    this.bit = bit;
  }

  public boolean isHeld() throws IOException {
    String field = "CapEff:";
    return Files.readAllLines(Path.of("/proc/thread-self/status"), ISO_8859_1).stream()
        .filter(line -> line.startsWith(field))
        .anyMatch(line ->
            ((Long.parseUnsignedLong(line.substring(field.length()).strip(), 16) >> bit) & 1) != 0);
  }
}
