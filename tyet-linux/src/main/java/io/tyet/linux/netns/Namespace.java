package io.tyet.linux.netns;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.Capability;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A new network namespace with no name. A thread of its own lives in it, and whatever that thread
 * opens or starts is in it too. The kernel removes it, links and all, when the last of those ends.
 */
public final class Namespace implements AutoCloseable {
  private static final int CLONE_NEWNET = 0x40000000;

  private final ExecutorService resident =
      Executors.newSingleThreadExecutor(
          Thread.ofPlatform().name("tyet-namespace").daemon().factory());
  private final int fd;
  private final Plumbing plumbing;

  /** Work to do inside the namespace. */
  @FunctionalInterface
  public interface Task<T> {
    T run() throws IOException;
  }

  /** Needs CAP_SYS_ADMIN, which the root of a user namespace has too. */
  public Namespace() throws IOException {
    try {
      fd =
          inside(() -> {
            Libc.UNSHARE.call(CLONE_NEWNET);
            try (Memory path = Memory.local(64)) {
              path.buffer().put("/proc/thread-self/ns/net".getBytes(US_ASCII));
              return Libc.OPEN.call(path.address(), Libc.CLOEXEC);
            }
          });
      plumbing = new Plumbing(inside(NetlinkSocket::new));
    } catch (IOException e) {
      resident.shutdown();
      throw e;
    }
    plumbing.setUp("lo", true);
  }

  /** Whether this process may make namespaces. */
  public static boolean isPermitted() throws IOException {
    return Files.exists(Path.of("/proc/thread-self/ns/net"))
        && Capability.CAP_SYS_ADMIN.isHeld()
        && Capability.CAP_NET_ADMIN.isHeld();
  }

  public Plumbing plumbing() {
    return plumbing;
  }

  public <T> T inside(Task<T> task) throws IOException {
    try {
      return resident.submit(task::run).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  /** Sets a sysctl under {@code net}, such as {@code ipv4/ip_forward}, for this namespace alone. */
  public void sysctl(String name, int value) throws IOException {
    inside(() ->
        Files.writeString(
            Path.of("/proc/sys/net", name), Integer.toString(value), StandardOpenOption.WRITE));
  }

  int fd() {
    return fd;
  }

  @Override
  public void close() {
    plumbing.close();
    Libc.CLOSE.tryCall(fd);
    resident.close();
  }
}
