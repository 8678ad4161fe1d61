package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.Family;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.tlv.ProtocolsSupported;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest extends Scenario {
  @ParameterizedTest
  @EnumSource(Family.class)
  void aRouterOfOneFamilyNeitherAdvertisesNorAttractsTheOther(Family family) {
    Box a = router();
    Box middle = router();
    Box b = router();
    List<Hello> hellos = record(cable(a, middle), Hello.class);
    cable(middle, b);
    run(5);
    List.of("lo", "e1", "e2")
        .forEach(name -> middle.reload(name, link -> link.families(Set.of(family))));
    run(1);
    hellos.clear();
    run(5);
    assertThat(a.router.forwardingTable().keySet())
        .extracting(key -> key.prefix().toString())
        .containsExactlyInAnyOrderElementsOf(
            family == Family.IPV4
                ? List.of(middle.loopback, b.loopback, "172.16.2.0/24")
                : List.of(middle.loopback6, b.loopback6));
    assertThat(middle.router.forwardingTable().keySet())
        .hasSize(2)
        .allMatch(key -> key.prefix().family() == family);
    assertThat(hellos)
        .filteredOn(hello -> hello.source().equals(middle.id))
        .isNotEmpty()
        .allMatch(hello -> ProtocolsSupported.familiesIn(hello.tlvs()).equals(Set.of(family)));
  }
}
