package io.tyet.app.fuzz;

import static java.util.Objects.requireNonNull;

import io.tyet.app.control.Request;
import io.tyet.app.show.View;
import io.tyet.files.yaml.Names;
import io.tyet.sim.Port;
import io.tyet.wire.MacAddress;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Each input is a run of records: an octet that picks link, address and delay, a length, and a PDU.
 */
final class EngineTarget implements Target {
  /** Starting a network costs far more than an input, so one serves many, as a real router does. */
  private static final int INPUTS_PER_NETWORK = 100;

  private Pair pair;
  private int inputs;

  @Override
  public void take(byte[] input) throws IOException {
    if (inputs++ % INPUTS_PER_NETWORK == 0) {
      pair = new Pair();
      pair.network.router("r1").watch(event -> requireNonNull(event.message()));
    }
    ByteBuffer in = ByteBuffer.wrap(input);
    while (in.remaining() > 3) {
      int how = in.get();
      byte[] pdu = new byte[Math.min(in.getChar(), in.remaining())];
      in.get(pdu);
      Port port = pair.segments.get(how & 1).ports().getLast();
      port.send(
          new Frame(
              (how & 2) == 0 ? MacAddress.ALL_IS : MacAddress.ALL_L2_MI_IS,
              port.mac(),
              withChecksum(pdu)));
      pair.network.run(Duration.ofMillis((how & 4) == 0 ? 1 : 300));
    }
    pair.network.run(Duration.ofMillis(210));
    View view = View.values()[input.length % View.values().length];
    pair.answers()
        .to(new Request("show", Map.of("view", Names.of(view), "json", "")))
        .writeTo(Writer.nullWriter());
  }

  /** A fuzzer seldom guesses a checksum, and would never get past the door. */
  private byte[] withChecksum(byte[] pdu) {
    if (pdu.length >= Lsp.HEADER_LENGTH && (pdu[4] == 18 || pdu[4] == 20)) {
      ByteBuffer.wrap(pdu).putShort(8, (short) pdu.length);
      pdu[21] += (byte) (inputs % INPUTS_PER_NETWORK);
      Fletcher.store(pdu, 12, 24);
    } else if (pdu.length >= 23 && pdu[4] == 7) {
      ByteBuffer.wrap(pdu).putShort(7, (short) pdu.length);
      Fletcher.store(pdu, 9, 21);
    }
    return pdu;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] pdu : new Pair().pdus()) {
      if (pdu[4] == 18 || pdu[4] == 20) {
        pdu[22] = 1;
      }
      seeds.add(
          ByteBuffer.allocate(3 + pdu.length)
              .put((byte) (pdu[4] == 15 || pdu[4] == 16 ? 1 : 0))
              .putShort((short) pdu.length)
              .put(pdu)
              .array());
    }
    return seeds;
  }
}
