package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.files.model.FileException;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TeSettingsTest {
  private static RouterConfig read(String router, String link) throws FileException {
    return ConfigFileTest.read(
        "{net: 49.0010.0000.0000.0001.00, "
            + (router == null ? "" : router + ", ")
            + "interfaces: {eth1: {"
            + (link == null ? "" : link)
            + "}}}");
  }

  @Test
  void everySettingReachesTheEngine() throws Exception {
    RouterConfig config =
        read(
            "te: {router-id: 192.0.2.1, as: 1, admin-groups: {red: 40}, damping: 2s, scope: domain, capabilities: [{type: 9, value: '01', scope: domain}]},"
                + " large-tlvs: {multi-part: 141, big-tlv: {glue: key, container-type: 249, capability-type: 248, wait-for-all: true}},"
                + " pulses: {enabled: true, retries: 1, retransmit-interval: 2s, rate-limit: 3, leak: {down: none}}",
            "te: {min-delay: 1us, max-delay: 2.5ms}, inter-as: {remote-as: 2, remote-router-id: 192.0.2.2, scope: domain, reverse: {te-metric: 3}}");
    assertThat(config.te())
        .isEqualTo(
            new TeConfig(
                List.of(IpAddress.parse("192.0.2.1")),
                1,
                Map.of("red", 40),
                Duration.ofSeconds(2),
                true,
                List.of(new TeConfig.Capability(new OpaqueTlv(9, Octets.ofHex("01")), true))));
    assertThat(config.largeTlvs())
        .isEqualTo(new LargeTlvConfig(Set.of(141), new BigTlv(BigTlv.Glue.KEY, 249, 248, true)));
    assertThat(config.pulses())
        .isEqualTo(new PulseConfig(1, Duration.ofSeconds(2), 3, Policy.ALL, Policy.NONE));
    assertThat(config.interfaces().getFirst().te())
        .isEqualTo(LinkTe.builder().minDelay(1).maxDelay(2500).build());
    assertThat(config.interfaces().getFirst().interAs())
        .isEqualTo(
            new InterAs(
                2,
                List.of(IpAddress.parse("192.0.2.2")),
                List.of(),
                true,
                LinkTe.builder().metric(3).build()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        " | te: {max-bandwidth: 1000} | such as 10Gbps",
        " | te: {max-bandwidth: 1GBps} | such as 10Gbps",
        " | te: {max-reservable-bandwidth: 1Gbps, unreserved-bandwidth: 2Gbps} | cannot exceed",
        " | te: {unreserved-bandwidth: [1Gbps, 2Gbps]} | eight",
        " | te: {admin-groups: [red]} | te.admin-groups",
        " | te: {delay: 20s} | at most",
        " | te: {min-delay: 1ms} | go together",
        " | te: {sub-tlvs: [{type: 18}]} | itself",
        " | inter-as: {remote-as: 2, remote-router-id: 192.0.2.2} | te.as",
        "te: {}, metric-style: narrow | | wide",
        "te: {ipv6-router-id: 'fe80::1'} | | routable",
        "large-tlvs: {big-tlv: {glue: key, container-type: 135}} | | another meaning",
        "pulses: {retries: 1} | | enabled"
      })
  void aBadSettingIsRefused(String router, String link, String cause) {
    assertThatThrownBy(() -> read(router, link))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(cause);
  }
}
