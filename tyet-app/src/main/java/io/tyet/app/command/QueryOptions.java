package io.tyet.app.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options of every question about a network: whom to ask, about which part, and in which form.
 */
final class QueryOptions {
  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private final SourceOptions source = new SourceOptions();

  @Option(
      names = "--topology",
      paramLabel = "ID",
      description = "The topology to query, by name or ID. With --instance, an ITID.")
  private @Nullable String topology;

  /** Prints the answer, and gives it. A router can be chosen only in a capture. */
  String ask(String command, Options options, @Nullable String router) throws IOException {
    return source.ask(command, complete(options), router);
  }

  Options complete(Options options) {
    return source.complete(options.with("json", json).with("topology", topology));
  }
}
