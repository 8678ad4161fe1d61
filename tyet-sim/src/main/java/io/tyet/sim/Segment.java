package io.tyet.sim;

import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.wire.Family;
import io.tyet.wire.pdu.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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
  private final double[] ipLoss = new double[Family.values().length];
  private double duplication;
  private double corruption;
  private long jitter;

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

  /** Sets the chance that a port misses an IP packet, such as BFD's, and not a frame of IS-IS. */
  public void setIpLoss(double chance) {
    Arrays.fill(ipLoss, chance);
  }

  /** The same for one family. */
  public void setIpLoss(Family family, double chance) {
    ipLoss[family.ordinal()] = chance;
  }

  /** Sets the chance that a port gets a frame twice. */
  public void setDuplication(double chance) {
    duplication = chance;
  }

  /** Sets the chance that a port gets a frame with one bit of its PDU flipped. */
  public void setCorruption(double chance) {
    corruption = chance;
  }

  /** Adds up to so much to each frame's delay, so that frames overtake each other. */
  public void setJitter(Duration most) {
    jitter = most.toMillis();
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

  public boolean isBlocked(Port from, Port to) {
    return !blocked.isEmpty() && blocked.contains(List.of(from, to));
  }

  /** Ends every block and partition. */
  public void heal() {
    blocked.clear();
  }

  void carry(Port from, Frame frame) {
    taps.forEach(tap -> tap.accept(frame));
    for (Port to : ports) {
      for (int copy = copies(from, to); copy > 0; copy--) {
        Frame arriving = happens(corruption) ? damaged(frame) : frame;
        network.at(arrival(), () -> to.deliver(arriving));
      }
    }
  }

  /** UDP's checksum turns damage into loss. */
  void carry(Port from, BfdDatagram datagram) {
    for (Port to : ports) {
      for (int copy = copies(from, to); copy > 0; copy--) {
        if (!happens(corruption) && !happens(ipLoss[datagram.peer().local().family().ordinal()])) {
          network.at(arrival(), () -> to.deliver(datagram));
        }
      }
    }
  }

  private int copies(Port from, Port to) {
    return to.equals(from) || isBlocked(from, to) || happens(loss)
        ? 0
        : happens(duplication) ? 2 : 1;
  }

  private long arrival() {
    return network.now() + delay + (jitter > 0 ? network.random().nextLong(jitter + 1) : 0);
  }

  private boolean happens(double chance) {
    return chance > 0 && network.random().nextDouble() < chance;
  }

  /** Padding is most of a hello, so half of the damage is kept to the start. */
  private Frame damaged(Frame frame) {
    byte[] payload = frame.payload().clone();
    if (payload.length > 0) {
      int at =
          network.random().nextInt(happens(0.5) ? Math.min(payload.length, 100) : payload.length);
      payload[at] = (byte) (payload[at] ^ 1 << network.random().nextInt(8));
    }
    return new Frame(frame.destination(), frame.source(), payload);
  }
}
