package io.tyet.app.command;

import io.tyet.app.answer.CaptureAnswers;
import io.tyet.app.control.ControlClient;
import io.tyet.app.control.Request;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whom a query is put to: a running router's instance, or a capture. */
final class SourceOptions {
  @Option(
      names = "--instance",
      paramLabel = "IID",
      description = "The instance to query (default: the standard instance, 0).")
  private @Nullable Integer instance;

  @Option(
      names = "--capture",
      paramLabel = "FILE",
      description = "Read the LSPs from a capture file instead of asking the daemon.")
  private @Nullable Path capture;

  @Mixin private final SocketOption socket = new SocketOption();

  /** Prints the answer, and gives it too. */
  String ask(String command, Options options, @Nullable String router) throws IOException {
    if (router != null && capture == null) {
      throw new UsageException("--router needs --capture");
    }
    if (capture != null && socket.isChosen()) {
      throw new UsageException("give --capture or --socket, not both");
    }
    Request request = complete(options).of(command);
    String answer =
        capture == null
            ? ControlClient.send(socket.path, request)
            : new CaptureAnswers(request, note -> System.err.println("tyet: " + note))
                .from(capture, router);
    System.out.print(answer);
    return answer;
  }

  Options complete(Options options) {
    return options.with("instance", instance);
  }
}
