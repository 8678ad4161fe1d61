package io.tyet.linux.sys;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Writes a packet to a connected socket again and again, unless it is told to wait. That goes on
 * while the collector has stopped every Java thread: a POSIX timer has the C library call {@code
 * aio_write}, on threads that the JVM knows nothing of.
 */
public final class Repeater implements AutoCloseable {
  private static final int CLOCK_MONOTONIC = 1;
  private static final int SIGEV_NONE = 1;
  private static final int SIGEV_THREAD = 2;

  /**
   * Where a struct aiocb, a struct sigevent, a struct itimerspec, the timer's ID and the packet
   * are.
   */
  private static final int REQUEST = 0;

  private static final int EVENT = 256;
  private static final int TIMES = 320;
  private static final int TIMER = 352;
  private static final int PACKET = 384;
  private static final int SIZE = 512;

  /**
   * A thread of the C library may still be on its way to a block, so blocks are used again and
   * never freed.
   */
  private static final Queue<Memory> SPARE = new ConcurrentLinkedQueue<>();

  private final Memory memory =
      Objects.requireNonNullElseGet(SPARE.poll(), () -> Memory.shared(SIZE));
  private final ByteBuffer block = memory.buffer();
  private boolean armed;

  public Repeater(Socket socket) throws SystemError {
    block
        .putInt(REQUEST, socket.fd())
        .putLong(REQUEST + 16, memory.address() + PACKET)
        .putInt(REQUEST + 44, SIGEV_NONE);
    block
        .putLong(EVENT, memory.address() + REQUEST)
        .putInt(EVENT + 12, SIGEV_THREAD)
        .putLong(EVENT + 16, Libc.AIO_WRITE.address());
    try {
      Libc.TIMER_CREATE.call(CLOCK_MONOTONIC, memory.address() + EVENT, memory.address() + TIMER);
    } catch (SystemError e) {
      SPARE.add(memory);
      throw e;
    }
  }

  /**
   * Repeats a packet each time that a little more than so many ms pass without another call. With 0
   * it stops.
   */
  public void repeat(byte[] packet, long interval) {
    if (armed || interval != 0) {
      armed = interval != 0;
      block.put(PACKET, packet).putLong(REQUEST + 24, packet.length);
      putTime(TIMES, interval);
      putTime(TIMES + 16, armed ? interval + Math.max(2, interval / 8) : 0);
      Libc.TIMER_SETTIME.tryCall(block.getLong(TIMER), 0, memory.address() + TIMES, 0);
    }
  }

  @Override
  public void close() {
    Libc.TIMER_DELETE.tryCall(block.getLong(TIMER));
    block.putInt(REQUEST, -1);
    SPARE.add(memory);
  }

  private void putTime(int at, long millis) {
    block.putLong(at, millis / 1000).putLong(at + 8, millis % 1000 * 1_000_000);
  }
}
