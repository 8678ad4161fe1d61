package io.tyet.app.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.Engine;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.Hostname;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an owner sees between the rounds in which LSPs are passed on and read. */
class FloodFirstTest {
  private static final IpPrefix ADDED = IpPrefix.parse("192.0.2.0/24");

  private EngineRig rig;
  private Engine engine;
  private Lsp lsp;

  @BeforeEach
  void anLspIsPassedOnInTheFirstRound() throws Exception {
    SyntheticNetwork network = new SyntheticNetwork(4);
    rig = new EngineRig(network);
    engine = rig.engine();
    network.database().forEach(each -> rig.receive(0, each));
    // Taking routes starts a timer, and a round with a timer due reads the LSP first.
    rig.settle();
    rig.settle();
    Lsp plain = network.node(1, List.of(ADDED));
    lsp =
        plain.withTlvs(
            Stream.concat(Stream.of(Hostname.of("new")), plain.tlvs().stream()).toList());
    rig.receive(0, lsp);
    long now = engine.nextDeadline();

    engine.advance(now);

    assertThat(((Lsp) Pdu.decode(engine.pollFrame().frame().payload())).saysTheSameAs(lsp))
        .isTrue();
    assertThat(engine.nextDeadline()).isEqualTo(now);
    assertThat(engine.isSettled()).isFalse();
  }

  @Test
  void itsRouteFollowsWithNoFurtherInput() throws IOException {
    assertThat(rig.settle()).map(change -> change.key().prefix()).containsExactly(ADDED);
  }

  @Test
  void aLongFloodLeavesRoomForInputBetweenItsRounds() {
    new SyntheticNetwork(150).database().stream().skip(4).forEach(each -> rig.receive(0, each));
    long now = engine.nextDeadline();
    List<Long> rounds = new ArrayList<>();
    while (engine.nextDeadline() <= now) {
      engine.advance(now);
      rounds.add(
          Stream.generate(engine::pollFrame)
              .takeWhile(Objects::nonNull)
              .filter(each -> each.link() == 2)
              .count());
    }
    assertThat(rounds.stream().mapToLong(each -> each).sum()).isEqualTo(146);
    assertThat(rounds).allMatch(each -> each < 146);
  }

  @Test
  void aLookAtTheStateFindsItRead() {
    assertThat(engine.state().hostnames()).containsEntry(lsp.id().system(), "new");
  }
}
