package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.MeshGroup;
import io.tyet.wire.pdu.Lsp;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RFC 2973. */
class MeshGroupTest extends Scenario {
  private final Box a = router();
  private final Box b = router();
  private final Box c = router();

  private Segment meshed(Box one, Box other, MeshGroup group) {
    return segment(link -> link.type(CircuitType.POINT_TO_POINT).meshGroup(group), one, other);
  }

  @Test
  void anLspIsNotFloodedOnWithinItsGroupButLeavesIt() {
    Box outside = router();
    meshed(a, b, new MeshGroup(7));
    meshed(a, c, new MeshGroup(7));
    Segment across = meshed(b, c, new MeshGroup(7));
    cable(c, outside);
    run(30);
    List<Lsp> sent = record(across, Lsp.class);
    a.addresses("lo", "192.0.2.1/32");
    run(30);
    assertThat(sent).isEmpty();
    assertThat(outside.via("192.0.2.1/32")).containsExactly("e1");
  }

  @Test
  void csnpsMendWhatABrokenMeshLeavesOut() {
    meshed(a, b, new MeshGroup(7));
    meshed(b, c, new MeshGroup(7));
    run(300);
    a.addresses("lo", "192.0.2.1/32");
    run(11);
    assertThat(c.via("192.0.2.1/32")).containsExactly("e1");
  }

  @Test
  void aBlockedLinkCarriesTrafficAndNoFlooding() {
    cable(a, b);
    cable(b, c);
    Segment blocked = meshed(a, c, MeshGroup.BLOCKED);
    run(30);
    List<Lsp> sent = record(blocked, Lsp.class);
    a.addresses("lo", "192.0.2.1/32");
    run(30);
    assertThat(sent).isEmpty();
    assertThat(c.via("192.0.2.1/32")).containsExactly("e2");
  }
}
