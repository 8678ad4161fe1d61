package io.tyet.linux.sys;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A socket's descriptor and options. */
public record Socket(int fd) implements AutoCloseable {
  public static final int SOCK_RAW = 3;

  private static final int SOL_SOCKET = 1;
  private static final int SO_SNDBUF = 7;
  private static final int SO_RCVBUF = 8;
  private static final int SO_ATTACH_FILTER = 26;
  private static final int SO_SNDBUFFORCE = 32;
  private static final int SO_RCVBUFFORCE = 33;

  public static Socket open(int domain, int protocol) throws SystemError {
    return new Socket(Libc.SOCKET.call(domain, SOCK_RAW | Libc.CLOEXEC, protocol));
  }

  public void set(int level, int option, int value) throws SystemError {
    set(level, option, 4, buffer -> buffer.putInt(value));
  }

  public void set(int level, int option, int size, Consumer<ByteBuffer> value) throws SystemError {
    try (Memory memory = Memory.local(size)) {
      value.accept(memory.buffer());
      Libc.SETSOCKOPT.call(fd, level, option, memory.address(), size);
    }
  }

  public void bind(int size, Consumer<ByteBuffer> address) throws SystemError {
    try (Memory memory = Memory.local(size)) {
      address.accept(memory.buffer());
      Libc.BIND.call(fd, memory.address(), size);
    }
  }

  /** Asks for large buffers. In a user namespace the machine's limit applies. */
  public void setBuffers(int receive, int send) throws SystemError {
    try {
      set(SOL_SOCKET, SO_RCVBUFFORCE, receive);
      set(SOL_SOCKET, SO_SNDBUFFORCE, send);
    } catch (SystemError notPrivileged) {
      set(SOL_SOCKET, SO_RCVBUF, receive);
      set(SOL_SOCKET, SO_SNDBUF, send);
    }
  }

  public void attach(Filter filter) throws SystemError {
    try (Memory program = Memory.local(Filter.INSTRUCTION_SIZE * filter.length())) {
      filter.writeTo(program.buffer());
      // struct sock_fprog
      set(
          SOL_SOCKET,
          SO_ATTACH_FILTER,
          16,
          buffer -> buffer.putShort(0, (short) filter.length()).putLong(8, program.address()));
    }
  }

  @Override
  public void close() {
    Libc.CLOSE.tryCall(fd);
  }
}
