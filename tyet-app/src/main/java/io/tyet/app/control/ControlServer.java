package io.tyet.app.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tyet.app.yaml.FileException;
import java.io.IOException;
import java.io.Writer;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import jdk.net.ExtendedSocketOptions;

/** Answers requests on a Unix socket that only its owner may use, each on a thread of its own. */
public final class ControlServer implements AutoCloseable {
  /** The command whose answer has no end. */
  public static final String STREAM = "watch";

  private static final int MOST_CLIENTS = 32;

  /** Fewer than the clients, so that watchers cannot lock out commands. */
  private static final int MOST_STREAMS = 16;

  private static final int LONGEST_REQUEST = 8 * 1024;
  private static final Duration CLIENT_PATIENCE = Duration.ofSeconds(30);
  private static final int FILE_TYPE = 0xF000;
  private static final int SOCKET_TYPE = 0xC000;

  private final Path path;
  private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final Semaphore clients = new Semaphore(MOST_CLIENTS);
  private final Semaphore streams = new Semaphore(MOST_STREAMS);

  /** Writes lines until the client has gone. */
  @FunctionalInterface
  public interface Streamer {
    void stream(Request request, Writer out) throws IOException;
  }

  /** Gives the text of an answer, or throws the text of a refusal. */
  @FunctionalInterface
  public interface Handler {
    String answer(Request request) throws IOException;
  }

  /** Takes the path, unless a live daemon or some other file has it. */
  public ControlServer(Path path) throws IOException {
    this.path = path;
    try {
      Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
      removeStale();
      server.bind(UnixDomainSocketAddress.of(path));
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    } catch (IOException e) {
      server.close();
      throw new IOException(
          "cannot use the control socket "
              + path
              + ": "
              + FileException.cause(e)
              + "; choose another with --socket",
          e);
    }
  }

  public void start(Handler handler, Streamer streamer) {
    Thread.ofPlatform().name("tyet-control").daemon().start(() -> accept(handler, streamer));
  }

  @Override
  public void close() throws IOException {
    server.close();
    Files.deleteIfExists(path);
  }

  private void removeStale() throws IOException {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (((int) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE)
        != SOCKET_TYPE) {
      throw new IOException("a file that is not a socket is there");
    }
    try {
      ControlClient.connect(path).close();
    } catch (IOException nobodyListens) {
      Files.delete(path);
      return;
    }
    throw new IOException("another daemon is using it");
  }

  private void accept(Handler handler, Streamer streamer) {
    while (server.isOpen()) {
      try {
        SocketChannel client = server.accept();
        if (clients.tryAcquire()) {
          Thread.ofPlatform()
              .name("tyet-client")
              .daemon()
              .start(() -> serve(client, handler, streamer));
        } else {
          try (client) {
            client.write(
                ByteBuffer.wrap(
                    ((char) ControlClient.FAILURE
                            + "the daemon already has "
                            + MOST_CLIENTS
                            + " clients\0")
                        .getBytes(UTF_8)));
          }
        }
      } catch (IOException closedOrOutOfDescriptors) {
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  private void serve(SocketChannel client, Handler handler, Streamer streamer) {
    CompletableFuture<Void> limit = patience();
    try (client) {
      int status = ControlClient.SUCCESS;
      String text;
      try {
        Request request = read(client);
        if (request.command().equals(STREAM)) {
          limit.cancel(false);
          stream(client, request, streamer);
          return;
        }
        text = handler.answer(request);
      } catch (IOException | IllegalArgumentException e) {
        status = ControlClient.FAILURE;
        text = String.valueOf(e.getMessage());
      } catch (RuntimeException e) {
        // A report is made from snapshots, so its failure leaves the router whole.
        status = ControlClient.FAILURE;
        text =
            "internal error; please report it: "
                + e
                + " at "
                + Stream.of(e.getStackTrace()).limit(5).toList();
      }
      limit.cancel(false);
      limit = patience();
      Channels.newOutputStream(client).write(((char) status + text + '\0').getBytes(UTF_8));
    } catch (IOException clientLeft) {
      // There is nobody to tell.
    } finally {
      limit.cancel(false);
      clients.release();
    }
  }

  /** An interrupt closes the channel, which frees the place of a client that has stalled. */
  private static CompletableFuture<Void> patience() {
    return CompletableFuture.runAsync(
        Thread.currentThread()::interrupt,
        CompletableFuture.delayedExecutor(CLIENT_PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
  }

  private void stream(SocketChannel client, Request request, Streamer streamer) throws IOException {
    if (!streams.tryAcquire()) {
      throw new IOException("the daemon already has " + MOST_STREAMS + " watchers");
    }
    try {
      Writer out = Channels.newWriter(client, UTF_8);
      out.write(ControlClient.SUCCESS);
      streamer.stream(request, out);
    } finally {
      streams.release();
    }
  }

  private Request read(SocketChannel client) throws IOException {
    // A client could have connected in the moment before the socket had its permissions.
    var user = client.getOption(ExtendedSocketOptions.SO_PEERCRED).user();
    if (!user.equals(Files.getOwner(path)) && !user.getName().equals("root")) {
      throw new IOException("only the daemon's user may use its socket");
    }
    byte[] bytes = Channels.newInputStream(client).readNBytes(LONGEST_REQUEST + 1);
    if (bytes.length > LONGEST_REQUEST) {
      throw new IOException("a request may have at most " + LONGEST_REQUEST + " octets");
    }
    return Request.decode(bytes);
  }
}
