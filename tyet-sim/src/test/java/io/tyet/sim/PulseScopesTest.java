package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Event;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.ReachabilityLoss;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Where pulses go, and what hellos say of that. */
class PulseScopesTest extends Scenario {
  Box pulsing(Levels levels) {
    Box box = router(levels, "49.0001");
    box.reload(config -> config.pulses(PulseConfig.DEFAULT));
    return box;
  }

  @Test
  void aLansHellosNameTheScopesOfTheirOwnLevel() {
    Box a = pulsing(Levels.BOTH);
    Box b = router(Levels.BOTH, "49.0001");
    List<LanHello> hellos = record(lan(a, b), LanHello.class);
    run(5);
    assertThat(hellos)
        .filteredOn(hello -> hello.source().equals(a.id))
        .allMatch(hello ->
            hello
                .tlvs(243)
                .getFirst()
                .value()
                .toString()
                .equals(hello.level() == Level.L1 ? "010305404244" : "020405414344"));
    assertThat(a.up()).isNotEmpty().allMatch(each -> a.state().floodingScopes(each).isEmpty());
    assertThat(b.up())
        .isNotEmpty()
        .allMatch(each -> b.state().floodingScopes(each).contains(new Scope(5)));
  }

  @Test
  void aDomainWidePulseReachesTheOtherLevelOfItsLan() {
    Box border = pulsing(Levels.BOTH);
    Box backbone = pulsing(Levels.L2);
    Peer peer = new Peer(network, lan(border, backbone), 9);
    peer.level = Level.L1;
    peer.lanId = peer.id.pseudonode(1);
    run(5);
    peer.send(
        Pulse.of(
            new Scope(5),
            Peer.lspId(9, 1),
            1,
            List.of(
                new ReachabilityLoss(
                    false,
                    0,
                    IpPrefix.parse("10.9.0.0/16"),
                    List.of(IpPrefix.parse("10.9.0.1/32"))))));
    run(5);
    assertThat(backbone.events(Event.PulseHeard.class)).hasSize(1);
  }

  @Test
  void eachOfManyPulsesHasAllItsRetries() {
    Box a = router(Levels.BOTH, "49.0001");
    a.reload(config ->
        config
            .pulses(
                PulseConfig.DEFAULT.toBuilder()
                    .rateLimit(50)
                    .retransmitInterval(Duration.ofSeconds(5))
                    .build())
            .summaries(List.of(new Summary(IpPrefix.parse("100.64.0.0/16"), Level.L2, null, 0))));
    Peer deaf = peer(a, 9);
    String[] hosts = hosts(291);
    for (int left = hosts.length; left > 0; left--) {
      a.addresses("lo", Arrays.copyOf(hosts, left));
      run(0.025);
    }
    run(30);
    assertThat(
            deaf.heard(Pulse.class).stream()
                .collect(Collectors.groupingBy(Pulse::entry, Collectors.counting()))
                .values())
        .hasSize(290)
        .containsOnly(4L);
  }
}
