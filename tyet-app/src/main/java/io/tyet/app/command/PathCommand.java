package io.tyet.app.command;

import io.tyet.app.show.PathView;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet path}. It exits with 1 if there is none. */
@Command(
    name = "path",
    description = "Find the shortest path that meets traffic engineering constraints.")
final class PathCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FROM",
      description = "A hostname, system ID or TE router ID.")
  private @Nullable String from;

  @Parameters(
      index = "1",
      paramLabel = "TO",
      description = "A router as for FROM, a remote AS such as AS65003, or a remote ASBR's ID.")
  private @Nullable String to;

  @Option(
      names = "--metric",
      paramLabel = "igp|te|delay",
      description = "The metric to minimise (default: te).")
  private @Nullable String metric;

  @Option(
      names = "--bandwidth",
      paramLabel = "RATE",
      description = "The unreserved bandwidth needed, such as 2Gbps.")
  private @Nullable String bandwidth;

  @Option(
      names = "--priority",
      paramLabel = "0-7",
      description = "The priority of that bandwidth (default: 7, the lowest).")
  private @Nullable Integer priority;

  @Option(
      names = "--include-any",
      split = ",",
      paramLabel = "GROUP",
      description = "Use only links in at least one of these administrative groups.")
  private List<String> includeAny = List.of();

  @Option(
      names = "--include-all",
      split = ",",
      paramLabel = "GROUP",
      description = "Use only links in all of these administrative groups.")
  private List<String> includeAll = List.of();

  @Option(
      names = "--exclude-groups",
      split = ",",
      paramLabel = "GROUP",
      description = "Avoid links in any of these administrative groups.")
  private List<String> excludeGroups = List.of();

  @Option(
      names = "--exclude-srlgs",
      split = ",",
      paramLabel = "SRLG",
      description = "Avoid links in any of these shared risk link groups.")
  private List<Long> excludeSrlgs = List.of();

  @Option(
      names = "--exclude-nodes",
      split = ",",
      paramLabel = "ROUTER",
      description = "Avoid these routers.")
  private List<String> excludeNodes = List.of();

  @Option(
      names = "--both-ways",
      description = "Apply the constraints to both directions of a link.")
  private boolean bothWays;

  @Mixin private final QueryOptions query = new QueryOptions();

  @Override
  public Integer call() throws IOException {
    Options options =
        new Options()
            .with("from", from)
            .with("to", to)
            .with("metric", metric)
            .with("bandwidth", bandwidth)
            .with("priority", priority)
            .with("both-ways", bothWays)
            .withAll("include-any", includeAny)
            .withAll("include-all", includeAll)
            .withAll("exclude-groups", excludeGroups)
            .withAll("exclude-srlgs", excludeSrlgs)
            .withAll("exclude-nodes", excludeNodes);
    return PathView.tellsOfAPath(query.ask("path", options, null)) ? 0 : 1;
  }
}
