package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.files.model.FileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologySettingsTest {
  private static final String MINIMAL = "net: 49.0010.0000.0000.0001.00\ninterfaces: {eth1: {}}\n";

  @Test
  void eachTopologyAndItidGetsItsTable() throws Exception {
    RouterConfig config =
        ConfigFileTest.read(
            MINIMAL
                + """
                topologies: [ipv6-unicast, ipv4-multicast, {id: 9, table: 9}]
                instances: [{iid: 1, table: 11, itids: [1, 2, {itid: 3, table: 13}], interfaces: {eth1: {itids: [1]}}}]
                """);
    assertThat(config.topologyPlans())
        .map(TopologyPlan::table)
        .containsExactly(254L, 254L, RouterConfig.NO_TABLE, 9L);
    assertThat(config.instances().getFirst().byItid().values())
        .map(RouterConfig::table)
        .containsExactly(11L, RouterConfig.NO_TABLE, 13L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "topologies: [{id: 9, table: main}] | table",
        "topologies: [2, ipv6-unicast] | different",
        "topologies: [4096] | 0 to 4095",
        "topologies: [{id: ipv6-unicast, family: ipv4}] | carries",
        "instances: [{iid: 1, table: main, interfaces: {eth1: {}}}] | table",
        "instances: [{iid: 0, interfaces: {eth1: {}}}] | iid",
        "instances: [{iid: 1, itids: [0, 1], interfaces: {eth1: {}}}] | ITID 0 cannot",
        "instances: [{iid: 1, itids: [1], topologies: [2], interfaces: {eth1: {}}}] | need ITID 0",
        "instances: [{iid: 1, interfaces: {eth1: {itids: [4]}}}] | does not have"
      })
  void aContradictionIsRefused(String setting, String cause) {
    assertThatThrownBy(() -> ConfigFileTest.read(MINIMAL + setting))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining("r.yaml:3");
  }

  @Test
  void aDefaultRouteOfAFamilyThatTheTopologyLacksIsRefused() {
    assertThatThrownBy(() ->
            ConfigFileTest.read(
                "net: 49.0001.0000.0000.0001.00\ninterfaces: {a: {}}\ntopologies: {id: ipv6-unicast, default-route: {when: always, family: ipv4}}"))
        .hasMessageEndingWith("is of a family that the topology does not carry");
  }
}
