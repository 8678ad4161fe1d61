package io.tyet.app;

import java.io.IOException;
import java.util.concurrent.Callable;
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
      description =
          "neighbors, interfaces, database, routes, osi-routes, topology, te, drains, status, counters or problems.")
  private @Nullable String view;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WHICH",
      description =
          "A router or LSP for database, a prefix or address for routes, a router for te, an interface for counters.")
  private @Nullable String subject;

  @Option(names = "--detail", description = "Print the TLVs of each LSP.")
  private boolean detail;

  @Option(
      names = "--level",
      paramLabel = "1|2",
      description = "One level of the database or topology.")
  private @Nullable String level;

  @Option(
      names = "--router",
      paramLabel = "ROUTER",
      description = "With --capture, the router to answer as.")
  private @Nullable String router;

  @Mixin private final QueryOptions query = new QueryOptions();

  @Override
  public Integer call() throws IOException {
    query.ask(
        "show",
        new Options()
            .with("view", view)
            .with("subject", subject)
            .with("level", level)
            .with("detail", detail),
        router);
    return 0;
  }
}
