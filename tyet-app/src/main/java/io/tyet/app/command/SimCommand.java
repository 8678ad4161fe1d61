package io.tyet.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tyet.app.show.View;
import io.tyet.app.simulation.CrowdedAreas;
import io.tyet.app.simulation.LiveSimulation;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Run;
import io.tyet.app.simulation.Simulation;
import io.tyet.app.web.WebServer;
import io.tyet.files.capture.CaptureWriter;
import io.tyet.files.model.FileException;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet sim}. It exits with 1 if an expectation is not met. */
@Command(
    name = "sim",
    description = "Simulate a topology on a virtual clock. This needs no privileges.")
final class SimCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "The topology, in Tyet's or containerlab's YAML, GraphML or GML.")
  private @Nullable Path file;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed. The same seed gives the same run (default: 1).")
  private long seed = 1;

  @Option(
      names = "--each-failure",
      description = "After the steps, fail each link and node in turn.")
  private boolean eachFailure;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Capture every IS-IS frame. In a .pcapng file, each link is its own interface.")
  private @Nullable Path pcap;

  @Option(
      names = "--routes",
      paramLabel = "FILE",
      description = "After the steps, write each router's routes as a line of JSON.")
  private @Nullable Path routes;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Print at most N changed paths after each change (default: 10).")
  private int paths = 10;

  @Option(
      names = "--json",
      description = "Print the expectations, loads and failures as JSON, in place of the text.")
  private boolean json;

  @Option(
      names = "--bgp-ls",
      description =
          "Keep running, and export the network to the real peers of the nodes that have 'bgp-ls'.")
  private boolean bgpLs;

  @Mixin private final WebOption web = new WebOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    InetSocketAddress address = web.address();
    if ((address != null || bgpLs) && (json || eachFailure || routes != null || pcap != null)) {
      throw new UsageException(
          (bgpLs ? "--bgp-ls" : "--web")
              + " runs until it is stopped, and so cannot go with --each-failure, --json, --pcap or --routes");
    }
    Progress progress = new Progress(System.err);
    Plan plan = TopologyFile.read(requireNonNull(file), View::named, SimCommand::warn);
    CrowdedAreas.warnings(plan).forEach(SimCommand::warn);
    Simulation simulation = new Simulation(plan, seed, progress);
    Run run =
        new Run(
            simulation,
            progress,
            json ? new PrintStream(OutputStream.nullOutputStream(), false, UTF_8) : System.out,
            Math.max(0, paths));
    boolean hasSpeakers =
        plan.nodes().values().stream().anyMatch(node -> node.config().bgpLs() != null);
    if (bgpLs && !hasSpeakers) {
      throw new UsageException("--bgp-ls needs a node with the setting 'bgp-ls'");
    }
    if (hasSpeakers && !bgpLs) {
      warn("the simulator opens BGP-LS sessions only with --bgp-ls.");
    }
    if (address != null || bgpLs) {
      serve(simulation, run, address);
    } else {
      runToTheEnd(simulation, run);
    }
    if (run.script().unmet() > 0) {
      throw new IOException(run.script().unmet() + " of the file's expectations and pings failed");
    }
    return 0;
  }

  private static void warn(String warning) {
    System.err.println("Warning: " + warning);
  }

  private void runToTheEnd(Simulation simulation, Run run) throws IOException {
    checkOutputs(simulation.plan());
    try (CaptureWriter capture =
            pcap == null
                ? null
                : new CaptureWriter(create(pcap), pcap.toString().endsWith(".pcapng"));
        Writer routeFile =
            routes == null
                ? null
                : new BufferedWriter(new OutputStreamWriter(create(routes), UTF_8))) {
      if (capture != null) {
        simulation.record(capture);
      }
      run.start();
      for (Plan.Step step : simulation.plan().steps()) {
        run.script().run(step);
      }
      run.script().settle();
      if (routeFile != null) {
        run.writeRoutes(routeFile);
      }
      if (eachFailure) {
        run.eachFailure();
      }
      if (json) {
        System.out.print(run.results());
      }
    } catch (UncheckedIOException e) {
      throw new IOException(pcap + ": " + FileException.cause(requireNonNull(e.getCause())), e);
    }
  }

  private void serve(Simulation simulation, Run run, @Nullable InetSocketAddress address)
      throws IOException, InterruptedException {
    try (WebServer server = address == null ? null : new WebServer(address)) {
      run.start();
      LiveSimulation live = new LiveSimulation(simulation, run.script());
      if (server != null) {
        server.start(live);
      }
      if (bgpLs) {
        live.serveBgpLs();
      }
      System.out.println(
          (server == null ? "BGP-LS is served" : "The map is at " + server.url())
              + " until Ctrl-C. Type steps here, such as 'fail: "
              + simulation.plan().nodes().keySet().iterator().next()
              + "'.");
      live.run(System.in);
    }
  }

  private void checkOutputs(Plan plan) throws IOException {
    List<Path> taken = new ArrayList<>(plan.files());
    for (Path output : Stream.of(pcap, routes).filter(Objects::nonNull).toList()) {
      for (Path other : taken) {
        if ((Files.exists(output) && Files.exists(other))
            ? Files.isSameFile(output, other)
            : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())) {
          throw new UsageException(output + " would overwrite another file of this run");
        }
      }
      taken.add(output);
    }
  }

  private static OutputStream create(Path output) throws IOException {
    try {
      return Files.newOutputStream(output);
    } catch (IOException e) {
      throw new FileException(output + ": " + FileException.cause(e));
    }
  }
}
