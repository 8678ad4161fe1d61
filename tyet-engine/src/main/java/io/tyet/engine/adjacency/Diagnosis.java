package io.tyet.engine.adjacency;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlvs;
import java.util.Objects;

/** Tells the operator what a neighbour's hellos show to be wrong, or to have changed. */
record Diagnosis(Circuit circuit, Context context, CircuitPlan plan) {
  /** A neighbour that has not heard us for this long, in ms, is not going to. */
  private static final long STUCK_INITIALIZING = 1_500;

  /** Explains why no adjacency forms, or withdraws the explanation. */
  void judgeArea(Hello hello, NeighborFacts facts, boolean accepted) {
    if (accepted) {
      circuit.forget(facts.mac(), Problem.Kind.AREA_MISMATCH);
    } else {
      circuit.refuse(
          hello,
          facts.mac(),
          Problem.Kind.AREA_MISMATCH,
          "area mismatch at level 1: it is in "
              + facts.areas()
              + " and this router is in "
              + plan.areas());
    }
  }

  /**
   * Explains a neighbour that we hear and that does not hear us. A link drops frames over its MTU
   * silently, so only the end with the larger MTU can tell, by the size of the other's hellos.
   */
  void judgeSilence(Adjacency adjacency, Hello hello) {
    MacAddress mac = adjacency.facts().mac();
    if (adjacency.isUp()) {
      circuit.forget(mac, Problem.Kind.MTU_MISMATCH, Problem.Kind.ONE_WAY_LINK);
      judgeProtocols(adjacency, hello);
      announceRequest(adjacency);
    } else if (!mayAwaitBfd(adjacency) && context.now() - adjacency.since() >= STUCK_INITIALIZING) {
      int theirMtu =
          hello.encode().length + plan.link().mtu() - CircuitPlan.room(plan.link(), plan.medium());
      boolean smaller =
          Tlvs.first(hello.tlvs(), Padding.class).isPresent()
              && theirMtu + 1 < plan.link().mtu()
              && circuit.pads();
      String why =
          smaller
              ? "MTU mismatch: its hellos are padded to "
                  + theirMtu
                  + " and the MTU here is "
                  + plan.link().mtu()
              : "the link is one-way, or it refuses them (compare its settings and keys, and its MTU with "
                  + plan.link().mtu()
                  + ")";
      context
          .problems()
          .raiseFor(
              hello.holdingTime() * 1000L,
              circuit.key(smaller ? Problem.Kind.MTU_MISMATCH : Problem.Kind.ONE_WAY_LINK, mac),
              adjacency.system() + " (" + mac + ") does not answer our hellos: " + why);
    }
  }

  /**
   * Whether the neighbour may hear us, and not say so until BFD is up (RFC 6213 3.2). While this
   * router restarts, BFD blocks no adjacency at this end, but it may do so at the other.
   */
  private boolean mayAwaitBfd(Adjacency adjacency) {
    return adjacency.clearance().blocked()
        || (circuit.hooks.restart().isRestarting()
            && plan.settings().bfd() != null
            && !adjacency.facts().bfd().isEmpty());
  }

  private void announceRequest(Adjacency adjacency) {
    ReverseMetric request = adjacency.facts().reverseMetric();
    if (!Objects.equals(request, adjacency.announcedRequest)) {
      adjacency.announcedRequest = request;
      // On a LAN the others ignore it silently (RFC 8500 3.3).
      if (!circuit.isBroadcast() || circuit.isDis(adjacency.levels().list().getFirst())) {
        context
            .events()
            .accept(
                new Event.ReverseMetricChanged(
                    plan.link().name(),
                    adjacency.system(),
                    request,
                    plan.settings().acceptReverseMetric()));
      }
    }
  }

  /** Warns of a neighbour that cannot be a next hop (RFC 1195 4.5). */
  private void judgeProtocols(Adjacency adjacency, Hello hello) {
    NeighborFacts facts = adjacency.facts();
    String why = ProtocolAdvice.of(plan, adjacency, context.now());
    if (why == null) {
      why = ProtocolAdvice.onClnp(circuit, adjacency, context.now());
    }
    if (why == null) {
      circuit.forget(facts.mac(), Problem.Kind.PROTOCOL_MISMATCH);
    } else {
      context
          .problems()
          .raiseFor(
              hello.holdingTime() * 1000L,
              circuit.key(Problem.Kind.PROTOCOL_MISMATCH, facts.mac()),
              facts.system() + " " + why);
    }
  }
}
