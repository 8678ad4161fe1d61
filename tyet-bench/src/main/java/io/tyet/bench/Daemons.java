package io.tyet.bench;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.LabRouter;
import io.tyet.files.topology.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The processes of one router in a lab. Tyet starts through its launcher, as it does for users. */
final class Daemons {
  private static final Pattern SPACES = Pattern.compile(" +");

  private final Lab lab;
  private final LabRouter router;
  private List<Process> processes = List.of();

  Daemons(Lab lab, String node) {
    this.lab = lab;
    this.router = lab.router(node);
  }

  void start() throws IOException {
    if (router.node().kind() == Plan.Kind.FRR) {
      router.start();
      processes = router.processes();
    } else {
      List<String> command =
          List.of(
              System.getProperty("tyet.launcher"),
              "run",
              "--config",
              router.configFile().toString(),
              "--socket",
              router.socket().toString(),
              "--state-dir",
              router.directory().resolve("state").toString());
      processes = List.of(lab.workspace().start(router.namespace(), router.log(), command));
    }
  }

  /** Sends each process a signal, waits for its end, and starts them again. */
  void restart(Consumer<Process> signal) throws IOException {
    for (Process process : processes.reversed()) {
      signal.accept(process);
      process.onExit().join();
    }
    start();
  }

  double cpuSeconds() {
    return processes.stream()
        .mapToDouble(each -> each.info().totalCpuDuration().orElseThrow().toMillis() / 1e3)
        .sum();
  }

  double peakMegabytes() throws IOException {
    double megabytes = 0;
    for (Process process : processes) {
      megabytes +=
          Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
              .filter(line -> line.startsWith("VmHWM"))
              .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
              .sum();
    }
    return megabytes;
  }

  /** The octets that wait in the router's packet sockets. */
  long backlog() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + processes.getLast().pid() + "/net/packet"))
        .stream()
        .skip(1)
        .mapToLong(line -> Long.parseLong(SPACES.splitAsStream(line).toList().get(6)))
        .sum();
  }
}
