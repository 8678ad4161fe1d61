package io.tyet.app.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tyet.files.model.FileException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jdk.net.ExtendedSocketOptions;

/** Answers requests on a Unix socket that only its owner may use, each on a thread of its own. */
public final class ControlServer implements AutoCloseable {
  /** The command whose answer has no end. */
  public static final String STREAM = "watch";

  private static final int MOST_CLIENTS = 32;

  /** Fewer than the clients, so that watchers cannot lock out commands. */
  private static final int MOST_STREAMS = 16;

  /**
   * Each holds a snapshot of the database or the routes while it is written. Others wait their
   * turn.
   */
  private static final int MOST_LARGE_ANSWERS = 3;

  private static final int LONGEST_REQUEST = 8 * 1024;
  private static final Duration CLIENT_PATIENCE = Duration.ofSeconds(30);
  private static final int FILE_TYPE = 0xF000;
  private static final int SOCKET_TYPE = 0xC000;

  private final Path path;
  private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final Semaphore clients = new Semaphore(MOST_CLIENTS);
  private final Semaphore streams = new Semaphore(MOST_STREAMS);
  private final Semaphore largeAnswers = new Semaphore(MOST_LARGE_ANSWERS, true);

  /** Writes lines until the client has gone. */
  @FunctionalInterface
  public interface Streamer {
    void stream(Request request, Writer out) throws IOException;
  }

  /** Gives an answer, or throws the text of a refusal. */
  @FunctionalInterface
  public interface Handler {
    Answer answer(Request request) throws IOException;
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

  public void start(Handler handler, Predicate<Request> isLarge, Streamer streamer) {
    Thread.ofPlatform()
        .name("tyet-control")
        .daemon()
        .start(() -> accept(client -> serve(client, handler, isLarge, streamer)));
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

  private void accept(Consumer<SocketChannel> service) {
    while (server.isOpen()) {
      try {
        SocketChannel client = server.accept();
        if (clients.tryAcquire()) {
          Thread.ofPlatform().name("tyet-client").daemon().start(() -> service.accept(client));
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

  private void serve(
      SocketChannel client, Handler handler, Predicate<Request> isLarge, Streamer streamer) {
    CompletableFuture<Void> limit = patience();
    boolean large = false;
    try (client) {
      int status = ControlClient.FAILURE;
      Answer answer;
      try {
        Request request = read(client);
        limit.cancel(false);
        if (request.command().equals(STREAM)) {
          stream(client, request, streamer);
          return;
        }
        large = isLarge.test(request);
        if (large) {
          largeAnswers.acquireUninterruptibly();
        }
        answer = handler.answer(request);
        status = ControlClient.SUCCESS;
      } catch (IOException | IllegalArgumentException e) {
        answer = Answer.of(String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        answer = Answer.of(bug(e));
      }
      limit.cancel(false);
      limit = patience();
      write(client, status, answer);
    } catch (IOException clientLeft) {
      // There is nobody to tell.
    } finally {
      limit.cancel(false);
      largeAnswers.release(large ? 1 : 0);
      clients.release();
    }
  }

  private static void write(SocketChannel client, int status, Answer answer) throws IOException {
    Writer out =
        new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(client), UTF_8));
    out.write(status);
    try {
      answer.writeTo(out);
      out.write(0);
    } catch (RuntimeException e) {
      out.append((char) ControlClient.WITHDRAWN).append(bug(e)).write(0);
    }
    out.flush();
  }

  /** A report is made from snapshots, so its failure leaves the router whole. */
  private static String bug(RuntimeException e) {
    return "internal error; please report it: "
        + e
        + " at "
        + Stream.of(e.getStackTrace()).limit(5).toList();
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
      try {
        streamer.stream(request, out);
      } catch (IOException refused) {
        out.append((char) ControlClient.WITHDRAWN)
            .append(refused.getMessage())
            .append('\n')
            .flush();
      }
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
