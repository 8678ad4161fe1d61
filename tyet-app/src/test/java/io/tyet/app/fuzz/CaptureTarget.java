package io.tyet.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.answer.CaptureAnswers;
import io.tyet.app.control.Request;
import io.tyet.app.show.DecodedPdu;
import io.tyet.files.capture.CaptureReader;
import io.tyet.files.capture.CaptureWriter;
import io.tyet.files.capture.KeyRing;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Frame;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

final class CaptureTarget implements Target {
  @Override
  public void take(byte[] input) {
    try {
      KeyRing keys = new KeyRing(List.of(Octets.ofHex("00")));
      List<CaptureAnswers> questions =
          Stream.of(new Request("doctor", Map.of()), new Request("show", Map.of("view", "routes")))
              .map(request -> new CaptureAnswers(request, _ -> {}))
              .toList();
      CaptureReader.read(
          "input",
          new ByteArrayInputStream(input),
          pdu ->
              !new DecodedPdu(pdu, keys).text().isEmpty()
                  && questions.stream().allMatch(each -> each.add(pdu)));
      for (CaptureAnswers each : questions) {
        each.answer(null);
      }
    } catch (IOException refused) {
      assertThat(refused).hasMessageMatching("(?s)(input:|the capture has no) .*");
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    List<Frame> frames = new Pair().sent;
    for (int i = 0; i < frames.size(); i += 3) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (CaptureWriter writer =
          new CaptureWriter(i == 0 ? new GZIPOutputStream(bytes) : bytes, i % 2 == 0)) {
        int link = writer.addLink("e1");
        for (Frame frame : frames.subList(i, Math.min(i + 3, frames.size()))) {
          writer.write(link, Instant.EPOCH, frame.encode());
        }
      }
      seeds.add(bytes.toByteArray());
    }
    return seeds;
  }
}
