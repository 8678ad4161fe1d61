package io.tyet.linux.sys;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Blocks one thread until a descriptor is readable, time is up, or another thread wakes it. */
public final class Poller implements AutoCloseable {
  private static final int EPOLL_CTL_ADD = 1;
  private static final int EPOLL_CTL_DEL = 2;
  private static final int EPOLLIN = 1;
  private static final int MOST_EVENTS = 256;

  /** struct epoll_event is packed on x86-64 alone. */
  private static final int EVENT_SIZE = "amd64".equals(System.getProperty("os.arch")) ? 12 : 16;

  private final int epoll;
  private final int wakeup;
  private final Memory events = Memory.shared(MOST_EVENTS * EVENT_SIZE);
  private final Memory one = Memory.shared(16);
  private final Map<Integer, Reader> readers = new HashMap<>();
  private boolean closed;

  /** Reads what a descriptor has, or a bounded part of it. */
  @FunctionalInterface
  public interface Reader {
    void read() throws IOException;
  }

  public Poller() throws SystemError {
    epoll = Libc.EPOLL_CREATE1.call(Libc.CLOEXEC);
    wakeup = Libc.EVENTFD.call(0, Libc.CLOEXEC | Libc.NONBLOCK);
    one.buffer().putLong(0, 1);
    add(wakeup, () -> Libc.READ.tryCall(wakeup, one.address() + 8, 8));
  }

  public void add(int fd, Reader reader) throws SystemError {
    try (Memory event = Memory.local(EVENT_SIZE)) {
      event.buffer().putInt(0, EPOLLIN).putInt(EVENT_SIZE - 8, fd);
      Libc.EPOLL_CTL.call(epoll, EPOLL_CTL_ADD, fd, event.address());
    }
    readers.put(fd, reader);
  }

  public void remove(int fd) {
    readers.remove(fd);
    Libc.EPOLL_CTL.tryCall(epoll, EPOLL_CTL_DEL, fd, 0);
  }

  /**
   * Waits for at most so many milliseconds, and runs the reader of each descriptor that is ready.
   * Tells whether there was any.
   */
  public boolean poll(long timeout) throws IOException {
    int ready =
        Libc.EPOLL_WAIT.call(
            epoll, events.address(), MOST_EVENTS, Math.clamp(timeout, 0, Integer.MAX_VALUE));
    for (int i = 0; i < ready; i++) {
      Reader reader = readers.get(events.buffer().getInt((i + 1) * EVENT_SIZE - 8));
      if (reader != null) {
        reader.read();
      }
    }
    return ready > 0;
  }

  /** Ends the present or next wait. Any thread may call this. */
  public synchronized void wake() {
    if (!closed) {
      Libc.WRITE.tryCall(wakeup, one.address(), 8);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    Libc.CLOSE.tryCall(wakeup);
    Libc.CLOSE.tryCall(epoll);
    events.close();
    one.close();
  }
}
