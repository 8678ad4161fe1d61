package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tyet.app.yaml.FileException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What outlasts a run. One daemon holds the directory at a time. */
final class StateDirectory implements AutoCloseable {
  private static final String TABLES = "tables";
  private static final String TABLES_HEADER = "tyet-tables 1";

  private final Path directory;
  private final FileChannel lock;

  StateDirectory(Path directory) throws IOException {
    this.directory = directory;
    try {
      Files.createDirectories(directory);
      lock =
          FileChannel.open(
              directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new IOException("another daemon is using it");
      }
    } catch (IOException e) {
      throw new IOException(
          "cannot use the state directory "
              + directory
              + ": "
              + FileException.cause(e)
              + "; choose another with --state-dir",
          e);
    }
  }

  /** The kernel tables that may hold our routes: all that were used since the last clean stop. */
  Set<Long> tables() throws IOException {
    Path file = directory.resolve(TABLES);
    if (!Files.exists(file)) {
      return Set.of();
    }
    List<String> lines = Files.readAllLines(file, ISO_8859_1);
    if (lines.isEmpty()
        || !lines.getFirst().equals(TABLES_HEADER)
        || !lines.stream().skip(1).allMatch(line -> line.matches("\\d{1,10}"))) {
      throw new IOException(
          file
              + " is damaged, or from a newer release; it only lists kernel tables to clean up, so it is safe to delete");
    }
    return lines.stream().skip(1).map(Long::valueOf).collect(Collectors.toSet());
  }

  void addTables(Set<Long> tables) throws IOException {
    Set<Long> all = new TreeSet<>(tables());
    if (all.addAll(tables)) {
      write(
          TABLES,
          all.stream()
              .map(table -> table + "\n")
              .collect(Collectors.joining("", TABLES_HEADER + "\n", "")));
    }
  }

  void clearTables() throws IOException {
    Files.deleteIfExists(directory.resolve(TABLES));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** After a crash at any moment, the file is either the old one or the new. */
  private void write(String name, String text) throws IOException {
    Path draft = directory.resolve(name + ".new");
    Files.writeString(
        draft,
        text,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(draft, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }
}
