package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** RFC 9681. */
class FastFloodingTest extends Scenario {
  private Box router;
  private Peer source;
  private Peer sink;

  /** Gives the router so many LSPs at once, with a neighbour that says this of itself. */
  private void flood(int count, boolean acknowledges, String parameters) {
    router = router();
    source = peer(router, 8);
    sink = peer(router, 9);
    if (parameters != null) {
      sink.helloTlvs =
          Stream.concat(Peer.BASICS.stream(), Stream.of(Peer.raw(21, parameters))).toList();
    }
    run(3);
    // A value holds until another is given.
    sink.helloTlvs = Peer.BASICS;
    run(2);
    sink.acknowledges = acknowledges;
    sink.heard.clear();
    IntStream.range(0, count).forEach(i -> source.originate(100 + i));
  }

  private int sent() {
    return sink.heard(Lsp.class).size();
  }

  @Test
  void hellosGiveOurParameters() {
    flood(0, true, null);
    run(4);
    assertThat(sink.heard(Hello.class).getLast().tlvs(21).getFirst().value())
        .hasToString("0104000001f4" + "020400000032" + "0302000f" + "0502000a" + "060201f4");
  }

  @Test
  void anAdvertisedBurstAndIntervalAreNotExceededHoweverFastTheAcknowledgements() {
    flood(500, true, "01040000000a 020400002710");
    run(1);
    assertThat(sent()).isBetween(105, 110);
  }

  @Test
  void anAdvertisedWindowIsNotExceeded() {
    flood(500, false, "06020019");
    run(4);
    assertThat(sent()).isEqualTo(25);
  }

  @Test
  void aFastNeighbourIsFedAsFastAsItAcknowledges() {
    flood(10_000, true, null);
    run(0.1);
    assertThat(sent()).isEqualTo(10_000);
  }

  @Test
  void aSilentNeighbourGetsIsosRateAndEverythingOnceItAnswers() {
    flood(2_000, false, null);
    run(40);
    sink.heard.clear();
    run(10);
    assertThat(sent()).isBetween(100, 350);
    sink.acknowledges = true;
    run(20);
    sink.heard.clear();
    run(10);
    assertThat(sent()).isZero();
  }

  @Test
  void aSlowPaceEndsWhenTheNeighbourTakesItBack() {
    flood(20, true, "01040000000a 02047fffffff");
    run(1);
    assertThat(sent()).isEqualTo(10);
    sink.helloTlvs =
        Stream.concat(Peer.BASICS.stream(), Stream.of(Peer.raw(21, "020400000032"))).toList();
    run(2);
    assertThat(sent()).isEqualTo(20);
  }
}
