package io.tyet.engine.adjacency;

import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How the rest of an instance takes part in its circuits.
 *
 * @param helloTlvs what extensions add to a circuit's hellos
 * @param listener is told of every change to a circuit's adjacencies, plan or pseudonode
 */
public record CircuitHooks(
    Function<CircuitPlan, List<Tlv>> helloTlvs,
    PathCheck pathCheck,
    OwnRestart restart,
    Consumer<Circuit> listener) {}
