package io.tyet.sim;

import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import java.util.function.Consumer;

/** One end of a {@link Segment}. Like real hardware, it drops frames over its MTU silently. */
public final class Port {
  private final Segment segment;
  private final Consumer<Frame> receiver;
  private MacAddress mac;
  private Runnable listener = () -> {};
  private Consumer<BfdDatagram> datagrams = _ -> {};
  private int mtu = 1500;
  private Bandwidth speed = Bandwidth.parse("10Gbps");
  private boolean up = true;

  Port(Segment segment, MacAddress mac, Consumer<Frame> receiver) {
    this.segment = segment;
    this.mac = mac;
    this.receiver = receiver;
  }

  public Segment segment() {
    return segment;
  }

  public MacAddress mac() {
    return mac;
  }

  public int mtu() {
    return mtu;
  }

  public boolean isUp() {
    return up;
  }

  public void setMac(MacAddress address) {
    mac = address;
    listener.run();
  }

  public void setMtu(int octets) {
    mtu = octets;
    listener.run();
  }

  /**
   * What the port reports, which is 10 Gbps at first, as for a virtual cable. It does not limit the
   * frames.
   */
  public Bandwidth speed() {
    return speed;
  }

  public void setSpeed(Bandwidth rate) {
    speed = rate;
    listener.run();
  }

  public void setUp(boolean isUp) {
    up = isUp;
    listener.run();
  }

  public void send(Frame frame) {
    if (passes(frame)) {
      segment.carry(this, frame);
    }
  }

  /** Sends a BFD packet to every other port. A router takes only those for its own addresses. */
  public void send(BfdDatagram datagram) {
    if (up) {
      segment.carry(this, datagram);
    }
  }

  /** Sets what takes the BFD packets that arrive, for a port that is not a router's. */
  public void onDatagram(Consumer<BfdDatagram> action) {
    datagrams = action;
  }

  void deliver(BfdDatagram datagram) {
    if (up) {
      datagrams.accept(datagram);
    }
  }

  void onChange(Runnable action) {
    listener = action;
  }

  void deliver(Frame frame) {
    if (passes(frame)) {
      receiver.accept(frame);
    }
  }

  private boolean passes(Frame frame) {
    return up && frame.payload().length + Frame.LLC_LENGTH <= mtu;
  }
}
