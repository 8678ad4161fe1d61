package io.tyet.app.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tyet.linux.netns.Namespace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/**
 * A lab's directory and processes. A small shell process outlives this one however it ends, and
 * then removes both, unless it was told to keep them. The namespaces go with their processes.
 */
public final class Workspace implements AutoCloseable {
  /** A process is recorded with its start time, so that a reused ID is never signalled. */
  private static final String DOWN =
      """
      #!/bin/sh
      # Ends this lab's processes and removes its directory.
      lab=DIRECTORY
      signal() {
        for record in "$lab"/processes/*; do
          pid=${record##*/}
          state=$(sed 's/.*) //' "/proc/$pid/stat" 2>/dev/null | cut -d ' ' -f 1,20)
          case $state in Z*) ;; *" $(cat "$record" 2>/dev/null)") kill "-$1" "$pid" 2>/dev/null && echo "$pid" ;; esac
        done
      }
      signal TERM >/dev/null
      tries=50
      while [ $((tries -= 1)) -gt 0 ] && [ -n "$(signal 0)" ]; do sleep 0.1; done
      signal KILL >/dev/null
      rm -rf "$lab"
      """;

  private static final String JANITOR =
      "trap '' INT TERM HUP QUIT; read -r word; [ \"$word\" = keep ] || exec sh \"$0\"";
  private static final int START_TIME_FIELD = 19;

  private final Path directory = Files.createTempDirectory("tyet-lab-");
  private final Process janitor;
  private boolean kept;

  public Workspace() throws IOException {
    // FRR drops to a user of its own, which has to reach its node's directory.
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx--x--x"));
    Files.createDirectory(directory.resolve("processes"));
    writeScript(downScript(), DOWN.replace("DIRECTORY", quoted(directory)));
    janitor =
        new ProcessBuilder("sh", "-c", JANITOR, downScript().toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  public Path directory() {
    return directory;
  }

  Path downScript() {
    return directory.resolve("down");
  }

  /** Starts a process in a namespace, with its output added to a file. */
  public Process start(Namespace namespace, Path log, List<String> command) throws IOException {
    Process process =
        namespace.inside(
            new ProcessBuilder(command)
                    .redirectInput(new File("/dev/null"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                ::start);
    try {
      String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), ISO_8859_1);
      Files.writeString(
          directory.resolve("processes/" + process.pid()),
          stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[START_TIME_FIELD]);
    } catch (IOException e) {
      if (process.isAlive()) {
        process.destroyForcibly();
        throw e;
      }
    }
    return process;
  }

  /** A path as one word of a shell script. */
  static String quoted(Path path) {
    return quoted(path.toAbsolutePath().toString());
  }

  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  static void writeScript(Path file, String text) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
  }

  /** Leaves everything in place when this process ends. */
  void keep() throws IOException {
    kept = true;
    janitor.getOutputStream().write("keep\n".getBytes(US_ASCII));
  }

  @Override
  public void close() throws IOException {
    janitor.getOutputStream().close();
    janitor.onExit().join();
    if (!kept && Files.exists(downScript())) {
      new ProcessBuilder("sh", downScript().toString()).start().onExit().join();
    }
  }
}
