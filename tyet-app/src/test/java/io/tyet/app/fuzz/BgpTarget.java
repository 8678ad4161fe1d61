package io.tyet.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.bgp.Messages;
import io.tyet.wire.bgp.Notification;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

final class BgpTarget implements Target {
  @Override
  public void take(byte[] input) {
    ByteBuffer in = ByteBuffer.wrap(input);
    try {
      for (int before = 0;
          Messages.read(in, input.length % 2 == 0) != null;
          before = in.position()) {
        assertThat(in.position()).isGreaterThan(before);
      }
    } catch (Notification refusal) {
      assertThat(refusal.encode().length()).isLessThanOrEqualTo(Messages.LARGEST);
    }
  }

  /** An OPEN, a KEEPALIVE, a ROUTE-REFRESH, a NOTIFICATION and two UPDATEs. */
  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "002d 01 04 fbf4 005a c0000209 10 020e 0104 4004 0047 0200 4104 0000fbf4",
            "0013 04",
            "0017 05 4004 00 47",
            "0015 03 0602",
            "0027 02 0000 000e 400101 00 400200 400304 c0000209 08 0a",
            "0035 02 0000 001e 400101 00 400206 0201 0000fbf4 800e0e 400447 04 c0000209 00 0001 0001 02")
        .map(hex -> HexFormat.of().parseHex("ff".repeat(16) + hex.replace(" ", "")))
        .toList();
  }
}
