package io.tyet.app.daemon;

import io.tyet.linux.sys.SystemError;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Tells a disk that takes no more, which must not keep a router from routing, from a wrong path.
 */
final class FullDisk {
  private FullDisk() {}

  /** Java gives no error number, only the C library's words for it. */
  static boolean caused(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    return IntStream.of(SystemError.ENOSPC, SystemError.EDQUOT, SystemError.EROFS)
            .anyMatch(
                errno -> message.contains(String.valueOf(new SystemError(errno, "").getMessage())))
        || (failure.getCause() instanceof IOException cause && caused(cause));
  }
}
