package io.tyet.app.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.files.model.FileException;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Sends one request to a daemon. The answer is a status octet, text, and a zero octet. */
public final class ControlClient {
  static final int SUCCESS = '+';
  static final int FAILURE = '-';

  /** Inside an answer: what came before is void, and a refusal follows. */
  static final int WITHDRAWN = 0x15;

  private ControlClient() {}

  /** Gives the daemon's answer, or throws its refusal. */
  public static String send(Path socket, Request request) throws IOException {
    try (SocketChannel channel = connect(socket)) {
      write(channel, request);
      byte[] answer = readAll(channel);
      if (answer.length < 2 || answer[answer.length - 1] != 0) {
        throw new IOException("the daemon closed the connection before it had answered");
      }
      String text = new String(answer, 1, answer.length - 2, UTF_8);
      if (answer[0] != SUCCESS || text.indexOf(WITHDRAWN) >= 0) {
        throw new IOException(text.substring(text.indexOf(WITHDRAWN) + 1));
      }
      return text;
    }
  }

  public static boolean isListening(Path socket) {
    try {
      connect(socket).close();
      return true;
    } catch (IOException nobodyListens) {
      return false;
    }
  }

  /** Gives each line of an endless answer to a reader, until that returns false. */
  public static void stream(Path socket, Request request, Predicate<String> reader)
      throws IOException {
    try (SocketChannel channel = connect(socket)) {
      write(channel, request);
      BufferedReader lines = new BufferedReader(Channels.newReader(channel, UTF_8));
      if (lines.read() == FAILURE) {
        throw new IOException(String.valueOf(lines.readLine()).replace("\0", ""));
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.isEmpty() && line.charAt(0) == WITHDRAWN) {
          throw new IOException(line.substring(1));
        }
        // Empty lines only test that the client is still there.
        if (!line.isEmpty() && !reader.test(line)) {
          return;
        }
      }
      throw new IOException("the daemon has stopped");
    }
  }

  private static void write(SocketChannel channel, Request request) {
    try {
      Channels.newOutputStream(channel).write(request.encode());
      channel.shutdownOutput();
    } catch (IOException refusedEarly) {
      // The answer says why.
    }
  }

  private static byte[] readAll(SocketChannel channel) {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    try {
      Channels.newInputStream(channel).transferTo(answer);
    } catch (IOException reset) {
      // A daemon that leaves a request unread resets the connection after its answer.
    }
    return answer.toByteArray();
  }

  static SocketChannel connect(Path socket) throws IOException {
    try {
      return SocketChannel.open(UnixDomainSocketAddress.of(socket));
    } catch (IOException e) {
      String cause = FileException.cause(e);
      throw new IOException(
          "cannot reach a daemon at "
              + socket
              + ": "
              + cause
              + (cause.contains("denied")
                  ? "; only the daemon's user may"
                  : "; is it running, with this --socket?"),
          e);
    }
  }
}
