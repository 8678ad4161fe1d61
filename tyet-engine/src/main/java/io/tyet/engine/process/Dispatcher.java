package io.tyet.engine.process;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes a frame, and finds the instance that it belongs to (RFC 8202 3.1, 3.6.1). */
public final class Dispatcher {
  public static final Set<MacAddress> STANDARD_GROUPS =
      Set.of(MacAddress.ALL_IS, MacAddress.ALL_L1_IS, MacAddress.ALL_L2_IS);
  public static final Set<MacAddress> INSTANCE_GROUPS =
      Set.of(MacAddress.ALL_L1_MI_IS, MacAddress.ALL_L2_MI_IS);

  private final Map<Integer, Instance> instances;

  public Dispatcher(Map<Integer, Instance> instances) {
    this.instances = instances;
  }

  public void dispatch(Link link, Frame frame) {
    boolean standard = STANDARD_GROUPS.contains(frame.destination());
    boolean multiInstance = !standard && INSTANCE_GROUPS.contains(frame.destination());
    Circuit witness =
        standard || multiInstance || frame.destination().equals(link.mac())
            ? witness(link, multiInstance)
            : null;
    if (witness == null) {
      return;
    }
    int protocol = frame.payload().length == 0 ? Pdu.DISCRIMINATOR : frame.payload()[0] & 0xFF;
    try {
      if (protocol == IsHello.DISCRIMINATOR) {
        IsHello.decode(frame.payload()).ifPresent(witness::receive);
      }
      if (protocol != Pdu.DISCRIMINATOR) {
        requireNonNull(instances.get(witness.plan().membership().iid()))
            .receiveOther(witness, frame);
      } else {
        Pdu pdu = Pdu.decode(frame.payload());
        List<Tlv> marks = marks(witness, pdu);
        String objection =
            marks.isEmpty()
                ? (multiInstance ? "it has a multi-instance address and no TLV 7" : null)
                : standard
                    ? "it has TLV 7 and the standard instance's address"
                    : objection(pdu, marks);
        if (objection != null) {
          witness.discard(frame.source(), Counter.DROPPED_WRONG_INSTANCE, objection);
        } else {
          deliver(link, frame, pdu, marks);
        }
      }
    } catch (MalformedException e) {
      witness.discard(frame.source(), Counter.DROPPED_MALFORMED, e.reason());
    }
  }

  /** The circuit that counts a frame whose instance cannot be told. */
  private @Nullable Circuit witness(Link link, boolean multiInstance) {
    for (Instance instance : instances.values()) {
      Circuit circuit =
          multiInstance && instance.iid() == 0 ? null : instance.circuits().on(link.index());
      if (circuit != null) {
        return circuit;
      }
    }
    return null;
  }

  /** On a true point-to-point link, the standard instance's hellos may name it (RFC 8202 3.6.2). */
  private static List<Tlv> marks(Circuit circuit, Pdu pdu) {
    List<Tlv> marks = pdu.tlvs(InstanceId.TYPE);
    return circuit.plan().medium() == Medium.TUNNEL
            && pdu instanceof Hello
            && marks.stream().allMatch(new InstanceId(0, List.of())::equals)
        ? List.of()
        : marks;
  }

  private static @Nullable String objection(Pdu pdu, List<Tlv> marks) {
    List<InstanceId> ids = Tlvs.all(marks, InstanceId.class);
    List<Integer> itids = Tlvs.entries(marks, InstanceId.class, InstanceId::itids);
    if (ids.size() < marks.size()
        || ids.stream().anyMatch(id -> id.iid() == 0 || id.iid() != ids.getFirst().iid())) {
      return "its TLV 7 does not name one instance other than 0";
    }
    if (pdu instanceof Hello) {
      return itids.isEmpty() || (itids.contains(0) && Set.copyOf(itids).size() > 1)
          ? "a hello must list ITID 0 alone, or others without it"
          : null;
    }
    if (itids.size() != 1) {
      return "an LSP or SNP must name exactly one ITID";
    }
    boolean multiTopology =
        pdu instanceof Lsp
            && IntStream.of(
                    ExtendedIsReach.MT_TYPE,
                    ExtendedIpReach.MT_IPV4_TYPE,
                    ExtendedIpReach.MT_IPV6_TYPE)
                .anyMatch(type -> !pdu.tlvs(type).isEmpty());
    return multiTopology && itids.getFirst() != 0
        ? "only ITID 0 may carry multi-topology TLVs"
        : null;
  }

  private void deliver(Link link, Frame frame, Pdu pdu, List<Tlv> marks) {
    Instance instance = instances.get(marks.isEmpty() ? 0 : ((InstanceId) marks.getFirst()).iid());
    Circuit circuit = instance == null ? null : instance.circuits().on(link.index());
    if (instance != null && circuit != null) {
      instance
          .receiver()
          .receive(
              circuit,
              frame,
              pdu,
              marks.isEmpty()
                  ? 0
                  : Tlvs.entries(marks, InstanceId.class, InstanceId::itids).getFirst());
    }
  }
}
