package io.tyet.sim;

import io.tyet.wire.pdu.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** An Ethernet segment: a cable if it has two ports, and a LAN if it has more. */
public final class Segment {
  private final Network network;
  private final List<Port> ports = new ArrayList<>();
  private final List<Consumer<Frame>> taps = new ArrayList<>();
  private final Set<List<Port>> blocked = new HashSet<>();
  private long delay = 1;
  private double loss;

  Segment(Network network) {
    this.network = network;
  }

  public List<Port> ports() {
    return List.copyOf(ports);
  }

  /** Adds a port for something that is not a router, such as a scripted neighbour. */
  public Port attach(Consumer<Frame> receiver) {
    Port port = new Port(this, network.newMac(), receiver);
    ports.add(port);
    return port;
  }

  /** Shows an observer every frame as it is sent, whether or not it arrives. */
  public void tap(Consumer<Frame> observer) {
    taps.add(observer);
  }

  /** Sets the one-way delay, which starts at its least, a millisecond. */
  public void setDelay(Duration time) {
    delay = Math.max(1, time.toMillis());
  }

  /** Sets the chance, from 0 to 1, that a port misses a frame. */
  public void setLoss(double chance) {
    loss = chance;
  }

  /** Gives or takes the carrier of every port, as plugging or pulling a cable does. */
  public void setCarrier(boolean present) {
    ports.forEach(port -> port.setUp(present));
  }

  /** Silently drops what one port sends to another, and not the reverse. */
  public void block(Port from, Port to) {
    blocked.add(List.of(from, to));
  }

  /** Silently cuts some ports off from the rest. */
  public void partition(Set<Port> side) {
    for (Port from : ports) {
      ports.stream()
          .filter(to -> side.contains(from) != side.contains(to))
          .forEach(to -> block(from, to));
    }
  }

  /** Ends every block and partition. */
  public void heal() {
    blocked.clear();
  }

  void carry(Port from, Frame frame) {
    taps.forEach(tap -> tap.accept(frame));
    for (Port to : ports) {
      boolean cut = to.equals(from) || (!blocked.isEmpty() && blocked.contains(List.of(from, to)));
      if (!cut && !(loss > 0 && network.random().nextDouble() < loss)) {
        network.at(network.now() + delay, () -> to.deliver(frame));
      }
    }
  }
}
