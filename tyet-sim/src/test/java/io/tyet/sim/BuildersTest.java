package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.config.TeConfig;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.OpaqueTlv;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A builder starts from the documented defaults, and a copy changes only what is set. */
class BuildersTest {
  private static final IpAddress ID = IpAddress.parse("192.0.2.1");

  @Test
  void aBuilderGivesWhatTheConstructorDoes() {
    assertThat(TeConfig.builder().routerIds(List.of(ID)).as(64500).build())
        .isEqualTo(
            new TeConfig(List.of(ID), 64500, Map.of(), Duration.ofSeconds(5), false, List.of()));
    assertThat(PulseConfig.builder().retries(1).build())
        .isEqualTo(new PulseConfig(1, Duration.ofSeconds(1), 10, Policy.ALL, Policy.ALL));
    assertThat(InterAs.builder(64501, List.of(ID)).domainWide(true).build())
        .isEqualTo(new InterAs(64501, List.of(ID), List.of(), true, LinkTe.NONE));
  }

  @Test
  void aCopyOfAnInterfaceKeepsItsOtherSettings() {
    InterfaceConfig first = InterfaceConfig.builder("eth1").priority(9).tag(7).build();
    assertThat(first.toBuilder().metric(5).build())
        .isEqualTo(InterfaceConfig.builder("eth1").priority(9).tag(7).metric(5).build());
    assertThat(first.metric()).isEqualTo(10);
  }

  @Test
  void aCopyOfARecordIsEqualToIt() {
    SpfDelay delay =
        new SpfDelay(
            Duration.ofMillis(1),
            Duration.ofMillis(2),
            Duration.ofMillis(3),
            Duration.ofMillis(4),
            Duration.ofMillis(5));
    assertThat(delay.toBuilder().build()).isEqualTo(delay);
    LinkTe link =
        new LinkTe(
            1,
            new Bandwidth(9),
            new Bandwidth(8),
            List.of(new Bandwidth(7)),
            Set.of("red"),
            List.of(2L),
            4,
            3,
            5,
            List.of(new OpaqueTlv(99, Octets.EMPTY)));
    assertThat(link.toBuilder().build()).isEqualTo(link);
  }
}
