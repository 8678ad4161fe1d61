package io.tyet.linux.link;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Transmission;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Keeps packet sockets open on exactly the links that the engine listens to. */
public final class PacketPorts implements AutoCloseable {
  private static final long RETRY_DELAY = 1_000;
  private static final String UNSENT = "frames-not-sent";

  private final Poller poller;
  private final SystemStatus status;
  private final Receiver receiver;
  private final IntPredicate isTunnel;
  private final FrameBuffers buffers = new FrameBuffers();
  private final Map<Integer, PacketPort> ports = new HashMap<>();

  /** Closing a packet socket waits for an RCU grace period, which sockets can share. */
  private final ExecutorService closer =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("tyet-close").daemon().factory());

  private Map<Integer, Set<MacAddress>> followed = Map.of();
  private long retryAt = Long.MAX_VALUE;

  /** Takes a frame and the index of its link. */
  @FunctionalInterface
  public interface Receiver {
    void receive(int link, Frame frame);
  }

  /** For links that are all Ethernet. */
  public PacketPorts(Poller poller, SystemStatus status, Receiver receiver) {
    this(poller, status, _ -> false, receiver);
  }

  public PacketPorts(Poller poller, SystemStatus status, IntPredicate isTunnel, Receiver receiver) {
    this.isTunnel = isTunnel;
    this.poller = poller;
    this.status = status;
    this.receiver = receiver;
    status.set(UNSENT, 0);
  }

  /** When {@link #follow} must be called again, to retry what failed. */
  public long deadline() {
    return retryAt;
  }

  public void follow(Map<Integer, Set<MacAddress>> wanted) {
    if (wanted.equals(followed) && Clock.millis() < retryAt) {
      return;
    }
    followed = wanted;
    List.copyOf(ports.keySet()).stream()
        .filter(link -> !wanted.containsKey(link))
        .forEach(this::close);
    String failure = null;
    for (Map.Entry<Integer, Set<MacAddress>> each : wanted.entrySet()) {
      try {
        obtain(each.getKey()).join(each.getKey(), each.getValue());
      } catch (SystemError e) {
        failure =
            "cannot listen on the interface with index " + each.getKey() + ": " + e.getMessage();
      }
    }
    retryAt = failure == null ? Long.MAX_VALUE : Clock.millis() + RETRY_DELAY;
    status.report("sockets", null, failure);
  }

  /** Closes a deleted link's sockets, which would stay deaf to a new link with the same index. */
  public void forget(int link) {
    if (ports.containsKey(link)) {
      close(link);
      followed = Map.of();
    }
  }

  /** Closes the sockets that the kernel has detached from their links. */
  public void forgetDetached() {
    List.copyOf(ports.keySet()).stream()
        .filter(link -> !requireNonNull(ports.get(link)).isBoundTo(link))
        .forEach(this::forget);
  }

  /** Sends a frame, or counts it as lost: the protocol sends again what matters. */
  public void send(Transmission transmission) {
    PacketPort port = ports.get(transmission.link());
    if (port == null
        || !buffers.send(port.sockets().getFirst(), port.tunnel(), transmission.frame())) {
      status.add(UNSENT, 1);
    }
  }

  @Override
  public void close() {
    List.copyOf(ports.keySet()).forEach(this::close);
    closer.close();
    buffers.close();
  }

  private PacketPort obtain(int link) throws SystemError {
    PacketPort port = ports.get(link);
    if (port == null) {
      boolean tunnel = isTunnel.test(link);
      port = PacketPort.open(link, tunnel);
      ports.put(link, port);
      Consumer<Frame> deliver = frame -> receiver.receive(link, frame);
      for (Socket socket : port.sockets()) {
        poller.add(socket.fd(), () -> buffers.receive(socket, tunnel, deliver));
      }
    }
    return port;
  }

  private void close(int link) {
    PacketPort port = requireNonNull(ports.remove(link));
    for (Socket socket : port.sockets()) {
      poller.remove(socket.fd());
      closer.execute(socket::close);
    }
  }
}
