package io.tyet.app.command;

import io.tyet.app.show.View;
import io.tyet.files.yaml.Names;
import java.io.IOException;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet show}. */
@Command(name = "show", description = "Show the running router's state.")
final class ShowCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "VIEW",
      completionCandidates = Views.class,
      description = "One of ${COMPLETION-CANDIDATES}. Any unique prefix is accepted.")
  private @Nullable String view;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WHICH",
      description =
          "Limits the view to one item: a neighbour or interface (neighbors), an interface (interfaces, counters), a router or LSP (database), a prefix or address (routes), or a router (te).")
  private @Nullable String subject;

  @Option(
      names = "--yang",
      description =
          "Print the state view as ietf-isis JSON (RFC 9130). That view has no other format.")
  private boolean yang;

  @Option(
      names = "--detail",
      description = "Print the TLVs of each LSP, or every field of each neighbour or interface.")
  private boolean detail;

  @Option(names = "--level", paramLabel = "1|2", description = "Show only one level.")
  private @Nullable String level;

  @Option(
      names = "--router",
      paramLabel = "ROUTER",
      description = "With --capture, the router whose view to show.")
  private @Nullable String router;

  @Mixin private final QueryOptions query = new QueryOptions();

  @Override
  public Integer call() throws IOException {
    Options options =
        new Options()
            .with("view", view)
            .with("subject", subject)
            .with("level", level)
            .with("detail", detail)
            .with("yang", yang);
    try {
      options.with("view", Names.of(View.of(query.complete(options).of("show"))));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
    query.ask("show", options, router);
    return 0;
  }

  /** The names for help and shell completion. */
  static final class Views implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(View.values()).map(Names::of).iterator();
    }
  }
}
