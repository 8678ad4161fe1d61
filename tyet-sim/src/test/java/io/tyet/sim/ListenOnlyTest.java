package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.Policy;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListenOnlyTest extends Scenario {
  @Test
  void aListenerLearnsEverythingAndAttractsNothing() {
    Box a = router(Levels.BOTH, "49.0001");
    Box b = router(Levels.L2, "49.0002");
    Box listener = router(config -> config.listenOnly(true));
    listener.reload(config -> config.levels(Levels.BOTH));
    List<Lsp> sent = record(lan(a, listener), Lsp.class);
    cable(listener, b);
    run(20);
    List<Lsp> own = sent.stream().filter(lsp -> lsp.id().system().equals(listener.id)).toList();
    assertThat(own)
        .isNotEmpty()
        .allMatch(lsp ->
            lsp.flags().overload() && !lsp.flags().attached() && !lsp.id().node().isPseudonode());
    assertThat(prefixesIn(own, listener.id)).isEmpty();
    assertThat(
            Tlvs.entries(
                listener.own(Level.L2).tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries))
        .extracting(ExtendedIsReach.Entry::metric)
        .containsExactly(16_777_214, 16_777_214);
    assertThat(listener.router.forwardingTable()).isEmpty();
    assertThat(listener.route(b.loopback)).isPresent();
    assertThat(a.router.forwardingTable()).isEmpty();
  }

  @Test
  void settingsThatWouldBeIgnoredAreRefused() {
    assertThatThrownBy(() -> router(config -> config.listenOnly(true).table(100)))
        .hasMessageStartingWith("listen-only: ");
    assertThatThrownBy(() ->
            router(config ->
                config.listenOnly(true).redistributions(List.of(statics(Levels.BOTH, Policy.ALL)))))
        .hasMessageStartingWith("listen-only: ");
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aListenerNeedsNoAddress(CircuitType type) {
    Box listener = router(config -> config.listenOnly(true));
    Box a = router();
    Box b = router();
    segment(link -> link.type(type), listener, a);
    cable(a, b);
    listener.addresses("lo");
    listener.addresses("e1");
    run(20);
    assertThat(listener.route(b.loopback)).isPresent();
    assertThat(listener.problems()).isEmpty();
  }
}
