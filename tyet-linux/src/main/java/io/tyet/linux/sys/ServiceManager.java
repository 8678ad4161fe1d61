package io.tyet.linux.sys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/**
 * Tells systemd, or another manager that set {@code NOTIFY_SOCKET}, how the service is doing
 * (sd_notify(3)).
 */
public final class ServiceManager {
  private static final int AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int SOCKADDR_UN = 110;

  private ServiceManager() {}

  /** Does nothing where there is no manager. */
  public static void tell(String state) throws IOException {
    byte[] name =
        Objects.requireNonNullElse(System.getenv("NOTIFY_SOCKET"), "")
            .replaceFirst("^@", "\0")
            .getBytes(UTF_8);
    if (name.length == 0 || name.length > SOCKADDR_UN - 2) {
      return;
    }
    byte[] text = state.getBytes(UTF_8);
    try (Socket socket = new Socket(Libc.SOCKET.call(AF_UNIX, SOCK_DGRAM | Libc.CLOEXEC, 0));
        Memory memory = Memory.local(SOCKADDR_UN + text.length)) {
      memory.buffer().putShort((short) AF_UNIX).put(name).put(SOCKADDR_UN, text);
      Libc.SENDTO.call(
          socket.fd(),
          memory.address() + SOCKADDR_UN,
          text.length,
          Libc.MSG_DONTWAIT,
          memory.address(),
          2L + name.length);
    } catch (SystemError e) {
      throw new IOException(
          "cannot tell the service manager at "
              + System.getenv("NOTIFY_SOCKET")
              + " ("
              + e.getMessage()
              + ")",
          e);
    }
  }

  /** How long the manager waits for a sign of life from this process, if it watches it. */
  public static Optional<Duration> watchdog() {
    String microseconds = Objects.requireNonNullElse(System.getenv("WATCHDOG_USEC"), "");
    String pid = System.getenv("WATCHDOG_PID");
    return microseconds.matches("[1-9]\\d{0,14}")
            && (pid == null || pid.equals(Long.toString(ProcessHandle.current().pid())))
        ? Optional.of(Duration.ofNanos(1_000 * Long.parseLong(microseconds)))
        : Optional.empty();
  }
}
