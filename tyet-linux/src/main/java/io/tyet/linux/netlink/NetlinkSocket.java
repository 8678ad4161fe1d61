package io.tyet.linux.netlink;

import static java.util.Objects.requireNonNull;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.linux.sys.SystemError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A route netlink socket, for one thread at a time. */
public final class NetlinkSocket implements AutoCloseable {
  private static final int AF_NETLINK = 16;
  private static final int SOL_NETLINK = 270;
  private static final int NETLINK_ADD_MEMBERSHIP = 1;
  private static final int NETLINK_CAP_ACK = 10;
  private static final int NETLINK_EXT_ACK = 11;
  private static final int NETLINK_GET_STRICT_CHK = 12;
  private static final int SOCKADDR_NL = 12;
  private static final int NLMSG_NOOP = 1;
  private static final int NLMSG_ERROR = 2;
  private static final int NLMSG_DONE = 3;
  private static final int NLM_F_DUMP_INTR = 0x10;
  private static final int NLMSGERR = 20;
  private static final int NLMSGERR_ATTR_MSG = 1;
  private static final int IFLA_EXT_MASK = 29;
  private static final int RTEXT_FILTER_SKIP_STATS = 8;

  /** A link's other names alone may take half of this. */
  private static final int RECEIVE_SIZE = 128 * 1024;

  private static final int MOST_DUMP_TRIES = 10;

  private final Socket socket;
  private final Memory outgoing = Memory.shared(Requests.capacity());
  private final Memory incoming = Memory.shared(RECEIVE_SIZE);

  /** A sockaddr_nl, and its length. */
  private final Memory peer = Memory.shared(SOCKADDR_NL + 4);

  private final Requests requests = new Requests();
  private final int portId;

  public NetlinkSocket() throws SystemError {
    socket = Socket.open(AF_NETLINK, 0);
    socket.setBuffers(4 << 20, 1 << 20);
    socket.set(SOL_NETLINK, NETLINK_CAP_ACK, 1);
    socket.set(SOL_NETLINK, NETLINK_EXT_ACK, 1);
    socket.bind(SOCKADDR_NL, address -> address.putShort((short) AF_NETLINK));
    peer.buffer().putInt(SOCKADDR_NL, SOCKADDR_NL);
    Libc.GETSOCKNAME.call(socket.fd(), peer.address(), peer.address() + SOCKADDR_NL);
    portId = peer.buffer().getInt(4);
    // The kernel sizes a dump's datagrams by the socket's earlier reads. Before the first they are
    // too small for a route with many next hops.
    requests.begin(NLMSG_NOOP, Rtnetlink.NLM_F_ACK);
    var _ = call();
  }

  /** Makes the kernel apply the filters in a dump's request, which it otherwise ignores. */
  public void filterDumps() throws SystemError {
    socket.set(SOL_NETLINK, NETLINK_GET_STRICT_CHK, 1);
  }

  public Socket socket() {
    return socket;
  }

  /** The number that notifications of this socket's own changes carry. */
  public int portId() {
    return portId;
  }

  public void subscribe(int... groups) throws SystemError {
    for (int group : groups) {
      socket.set(SOL_NETLINK, NETLINK_ADD_MEMBERSHIP, group);
    }
  }

  /** Where the next requests are built. */
  public Requests requests() {
    return requests;
  }

  /** Sends the requests, and gives the errors of those that failed, by their place in the run. */
  public Map<Integer, SystemError> sendAll() throws SystemError {
    Map<Integer, SystemError> errors = new HashMap<>();
    exchange(errors, _ -> {});
    return errors;
  }

  /** Sends one request, and gives its answers. */
  public List<Message> call() throws SystemError {
    Map<Integer, SystemError> errors = new HashMap<>();
    List<Message> answers = new ArrayList<>();
    exchange(errors, answers::add);
    if (!errors.isEmpty()) {
      throw errors.values().iterator().next();
    }
    return answers;
  }

  /**
   * Lists all objects of a kind, and keeps those that the reader makes something of. A dump that a
   * change interrupts may skip objects, so it is tried again.
   */
  public <T> List<T> dump(int type, int structureSize, Function<Message, @Nullable T> reader)
      throws SystemError {
    return dump(type, out -> out.zeros(structureSize), reader);
  }

  /** The same, with a request whose structure and attributes the caller writes. */
  public <T> List<T> dump(
      int type, Consumer<Requests> request, Function<Message, @Nullable T> reader)
      throws SystemError {
    for (int tries = 1; ; tries++) {
      request.accept(requests.begin(type, Rtnetlink.NLM_F_DUMP));
      if (type == Rtnetlink.RTM_GETLINK) {
        // Only with a mask does the kernel make room for its largest link. Without, the list ends
        // there, silently.
        requests.attribute(IFLA_EXT_MASK, RTEXT_FILTER_SKIP_STATS);
      }
      int sequence = send();
      List<T> found = new ArrayList<>();
      boolean interrupted = false;
      boolean done = false;
      while (!done) {
        for (Message message : requireNonNull(answer(0))) {
          if (message.sequence() != sequence) {
            continue;
          }
          interrupted |= (message.flags() & NLM_F_DUMP_INTR) != 0;
          done = message.type() == NLMSG_DONE || message.type() == NLMSG_ERROR;
          if (done && message.s32(0) < 0) {
            throw error(message);
          }
          T item = done ? null : reader.apply(message);
          if (item != null) {
            found.add(item);
          }
        }
      }
      if (!interrupted) {
        return found;
      }
      if (tries == MOST_DUMP_TRIES) {
        throw new SystemError(
            SystemError.EAGAIN, "the kernel's list kept changing while it was read");
      }
    }
  }

  /** Reads waiting notifications, up to a number of datagrams. Tells whether any were lost. */
  public boolean readNotifications(int most, Consumer<Message> reader) throws SystemError {
    boolean lost = false;
    for (int i = 0; i < most || lost; i++) {
      try {
        List<Message> messages = receive(Libc.MSG_DONTWAIT);
        if (messages == null) {
          break;
        }
        // What is queued behind an overflow is older than the dump that must follow.
        if (!lost) {
          messages.forEach(reader);
        }
      } catch (SystemError e) {
        if (e.errno() != SystemError.ENOBUFS) {
          throw e;
        }
        if (lost && i >= most) {
          break;
        }
        lost = true;
      }
    }
    return lost;
  }

  @Override
  public void close() {
    socket.close();
    outgoing.close();
    incoming.close();
    peer.close();
  }

  /** The kernel handles requests within the send, so their answers are waiting when it returns. */
  private void exchange(Map<Integer, SystemError> errors, Consumer<Message> answers)
      throws SystemError {
    int count = requests.count();
    int first = send();
    for (List<Message> messages = answer(Libc.MSG_DONTWAIT);
        messages != null;
        messages = answer(Libc.MSG_DONTWAIT)) {
      for (Message message : messages) {
        int place = message.sequence() - first;
        if (place < 0 || place >= count) {
          continue;
        }
        if (message.type() != NLMSG_ERROR) {
          answers.accept(message);
        } else if (message.s32(0) < 0) {
          errors.put(place, error(message));
        }
      }
    }
  }

  /**
   * After an overflow the kernel drops answers silently until the queue is empty, and refuses a new
   * dump until the last is read, so the rest is thrown away before the caller tries again.
   */
  private @Nullable List<Message> answer(int flags) throws SystemError {
    try {
      return receive(flags);
    } catch (SystemError e) {
      if (e.errno() != SystemError.ENOBUFS) {
        throw e;
      }
      var _ = readNotifications(Integer.MAX_VALUE, _ -> {});
      throw new SystemError(SystemError.EAGAIN, "some of the kernel's answers were lost");
    }
  }

  private int send() throws SystemError {
    int first = requests.drainTo(outgoing.buffer());
    Libc.SENDTO.call(socket.fd(), outgoing.address(), outgoing.buffer().position(), 0, 0, 0);
    return first;
  }

  /** The messages of the next datagram, or null if none is waiting. */
  private @Nullable List<Message> receive(int flags) throws SystemError {
    peer.buffer().putInt(SOCKADDR_NL, SOCKADDR_NL);
    int length =
        Libc.RECVFROM.tryCall(
            socket.fd(),
            incoming.address(),
            RECEIVE_SIZE,
            flags | Libc.MSG_TRUNC,
            peer.address(),
            peer.address() + SOCKADDR_NL);
    if (length == -SystemError.EAGAIN) {
      return null;
    }
    if (length < 0 || length > RECEIVE_SIZE) {
      throw new SystemError(length < 0 ? -length : SystemError.ENOBUFS, "netlink");
    }
    // Another process can write to this socket too. The kernel's port is 0.
    if (peer.buffer().getInt(4) != 0) {
      return List.of();
    }
    byte[] datagram = new byte[length];
    incoming.buffer().get(0, datagram);
    return Message.split(datagram);
  }

  private static SystemError error(Message message) {
    return new SystemError(
        -message.s32(0),
        message.type() == NLMSG_ERROR ? message.textAttribute(NLMSGERR, NLMSGERR_ATTR_MSG) : "");
  }
}
