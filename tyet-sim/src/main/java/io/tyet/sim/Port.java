package io.tyet.sim;

import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import java.util.function.Consumer;

/** One end of a {@link Segment}. Like real hardware, it drops frames over its MTU silently. */
public final class Port {
  private final Segment segment;
  private final Consumer<Frame> receiver;
  private MacAddress mac;
  private Runnable listener = () -> {};
  private int mtu = 1500;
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

  public void setUp(boolean isUp) {
    up = isUp;
    listener.run();
  }

  public void send(Frame frame) {
    if (passes(frame)) {
      segment.carry(this, frame);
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
