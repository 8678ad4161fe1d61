package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.model.Counter;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanTest extends Scenario {
  static NodeId lanId(Box box) {
    return box.state().interfaces().get(1).lanIds().get(Level.L2);
  }

  static List<LspId> pseudonodes(Box box) {
    return box.lsps(Level.L2).stream()
        .filter(lsp -> !lsp.isPurge() && lsp.id().node().isPseudonode())
        .map(Lsp::id)
        .toList();
  }

  @Test
  void priorityThenMacElectAndTheOldPseudonodeIsPurged() {
    Box a = router();
    Box b = router();
    Box c = router();
    lan(a, b, c);
    run(2);
    assertThat(boxes).extracting(box -> lanId(box).system()).containsOnly(c.id);
    a.reload("e1", settings -> settings.priority(65));
    run(1);
    assertThat(boxes)
        .allSatisfy(
            box -> assertThat(pseudonodes(box)).containsExactly(a.id.pseudonode(1).fragment(0)));
    assertThat(b.metric(c.loopback)).isEqualTo(20);
  }

  @Test
  void theSuccessorOfADeadDisPurgesItsPseudonode() {
    Box a = router();
    Box b = router();
    Box c = router();
    lan(a, b, c);
    run(5);
    c.router.crash();
    run(3.5);
    assertThat(pseudonodes(a)).containsExactly(b.id.pseudonode(1).fragment(0));
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(a.via(c.loopback)).isEmpty();
  }

  @Test
  void aLateRouterIsFilledWithinASecondAndDisturbsNobody() {
    Box a = router();
    Box far = router();
    Box dis = router();
    Box late = router();
    Segment lan = lan(a, dis);
    dis.reload("e1", settings -> settings.priority(100));
    cable(a, far);
    run(60);
    long changes = a.count(Counter.DIS_CHANGES);
    late.join(lan, 1, _ -> {});
    run(1);
    assertThat(late.metric(far.loopback)).isEqualTo(30);
    assertThat(a.count(Counter.DIS_CHANGES)).isEqualTo(changes);
    assertThat(late.count(Counter.LSPS_PURGED)).isZero();
  }

  @Test
  void aDisThatChangesItsPseudonodeNumberIsFollowed() {
    Box a = router();
    Peer dis = new Peer(network, lan(a), 9);
    dis.priority = 100;
    dis.addresses = List.of("172.16.1.2", "fe80::2");
    for (int number : List.of(1, 7)) {
      dis.lanId = dis.id.pseudonode(number);
      run(2);
      assertThat(
              Tlvs.entries(a.own(Level.L2).tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries))
          .containsExactly(new ExtendedIsReach.Entry(dis.lanId, 10));
    }
  }

  @Test
  void onlyTheDisSendsCsnpsAndTheyRepairALoss() {
    Box a = router();
    Box dis = router();
    Segment lan = lan(a, dis);
    run(30);
    List<Csnp> csnps = record(lan, Csnp.class);
    lan.setLoss(1);
    a.addresses("lo", "192.0.2.1/32");
    dis.addresses("lo", "192.0.2.2/32");
    run(0.1);
    lan.setLoss(0);
    run(11);
    assertThat(a.via("192.0.2.2/32")).containsExactly("e1");
    assertThat(dis.via("192.0.2.1/32")).containsExactly("e1");
    assertThat(csnps).extracting(Csnp::source).containsOnly(dis.id.node());
  }

  @Test
  void twoPortsOfOneRouterOnASegmentAreNotNeighbours() {
    Box a = router();
    Box b = router();
    lan(a, a, b);
    run(5);
    assertThat(a.state().neighbors()).extracting(NeighborStatus::system).containsOnly(b.id);
    assertThat(a.problems()).containsOnly(Problem.Kind.LOOPED_LINK);
    assertThat(a.via(b.loopback)).containsExactly("e1", "e2");
  }

  @Test
  void everyLanGetsItsOwnPseudonodeNumberBeside300OtherLinks() {
    Box b = router();
    Box a = router();
    IntStream.range(0, 300).forEach(_ -> cable(b, a));
    IntStream.range(0, 3).forEach(_ -> lan(b, a));
    run(3);
    assertThat(a.up()).hasSize(303);
    assertThat(pseudonodes(b)).extracting(id -> id.node().pseudonode()).containsExactly(1, 2, 3);
  }

  @Test
  void newsDoesNotWaitBehindANewcomersDatabase() {
    Box a = router();
    Box late = router();
    Box dis = router();
    Segment lan = lan(a, dis);
    dis.reload("e1", settings -> settings.priority(100));
    Peer source = peer(dis, 9);
    IntStream.range(100, 4000).forEach(system -> source.originate(system));
    run(20);
    late.join(lan, 1, _ -> {});
    run(1);
    dis.addresses("lo", "192.0.2.1/32");
    run(0.3);
    assertThat(a.via("192.0.2.1/32")).containsExactly("e1");
  }
}
