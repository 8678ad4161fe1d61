package io.tyet.linux.sys;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;

/**
 * The C library's functions. On x86-64 and arm64, integers and pointers all travel in registers, so
 * one method handle serves them all, which spares start-up the making of twenty.
 */
@SuppressWarnings("restricted")
public enum Libc {
  SOCKET,
  BIND,
  GETSOCKNAME,
  SETSOCKOPT,
  SENDTO,
  RECVFROM,
  RECVMSG,
  CONNECT,
  TIMER_CREATE,
  TIMER_SETTIME,
  TIMER_DELETE,
  AIO_WRITE,
  RECVMMSG,
  READ,
  WRITE,
  IOCTL,
  OPEN,
  CLOSE,
  POLL,
  EVENTFD,
  EPOLL_CREATE1,
  EPOLL_CTL,
  EPOLL_WAIT,
  UNSHARE,
  SCHED_GETAFFINITY,
  SCHED_SETAFFINITY,
  SCHED_SETSCHEDULER,
  SIGNAL,
  STRERROR;

  public static final int CLOEXEC = 0x80000;
  public static final int NONBLOCK = 0x800;
  public static final int MSG_TRUNC = 0x20;
  public static final int MSG_DONTWAIT = 0x40;

  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  ValueLayout.JAVA_LONG,
                  Collections.nCopies(6, ValueLayout.JAVA_LONG).toArray(MemoryLayout[]::new)),
              Linker.Option.captureCallState("errno"));

  private static final ThreadLocal<MemorySegment> ERRNO =
      ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(Linker.Option.captureStateLayout()));

  @SuppressWarnings("ImmutableEnumChecker") // The address of a function, which nothing writes to.
  private final MemorySegment function = find(name().toLowerCase(Locale.ROOT));

  /**
   * Before version 2.34, the GNU C library had timers and asynchronous writes in a library of their
   * own.
   */
  private static MemorySegment find(String name) {
    return Linker.nativeLinker()
        .defaultLookup()
        .find(name)
        .orElseGet(
            () -> SymbolLookup.libraryLookup("librt.so.1", Arena.global()).findOrThrow(name));
  }

  /** The function's address, for C code to call. */
  long address() {
    return function.address();
  }

  /** Makes the call, again if a signal interrupts it. Gives the result, or the negated errno. */
  public int tryCall(long... arguments) {
    MemorySegment errno = ERRNO.get();
    while (true) {
      int result = (int) invoke(errno, arguments);
      if (result >= 0) {
        return result;
      }
      int error = errno.get(ValueLayout.JAVA_INT, 0);
      // A wait that began again would outlast its deadline.
      if (error == SystemError.EINTR && (this == EPOLL_WAIT || this == POLL)) {
        return 0;
      }
      // Linux frees a descriptor even when its close is interrupted.
      if (error != SystemError.EINTR || this == CLOSE) {
        return -error;
      }
    }
  }

  public int call(long... arguments) throws SystemError {
    int result = tryCall(arguments);
    if (result < 0) {
      throw new SystemError(-result, name().toLowerCase(Locale.ROOT));
    }
    return result;
  }

  static String describe(int errno) {
    return MemorySegment.ofAddress(STRERROR.invoke(ERRNO.get(), errno))
        .reinterpret(256)
        .getString(0);
  }

  private long invoke(MemorySegment errno, long... arguments) {
    long[] a = Arrays.copyOf(arguments, 6);
    try {
      return (long) CALL.invokeExact(function, errno, a[0], a[1], a[2], a[3], a[4], a[5]);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a native call cannot throw", e);
    }
  }
}
