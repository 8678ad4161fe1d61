package io.tyet.linux.sys;

import java.io.IOException;

/** A system call or netlink request that the kernel refused. */
public final class SystemError extends IOException {
  public static final int ESRCH = 3;
  public static final int EINTR = 4;
  public static final int EAGAIN = 11;
  public static final int EAFNOSUPPORT = 97;
  public static final int EADDRINUSE = 98;
  public static final int EEXIST = 17;
  public static final int EINVAL = 22;
  public static final int ENOSPC = 28;
  public static final int EROFS = 30;
  public static final int EMSGSIZE = 90;
  public static final int EOPNOTSUPP = 95;
  public static final int ENETUNREACH = 101;
  public static final int ENOBUFS = 105;
  public static final int EDQUOT = 122;

  private static final long serialVersionUID = 1;

  private final int errno;

  /** The context is the call's name, or the kernel's own explanation. */
  public SystemError(int errno, String context) {
    super(context.isEmpty() ? Libc.describe(errno) : context + ": " + Libc.describe(errno));
    this.errno = errno;
  }

  public int errno() {
    return errno;
  }
}
