package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tyet.app.yaml.FileException;
import io.tyet.engine.model.Identity;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What outlasts a run. One daemon holds the directory at a time. */
public final class StateDirectory implements AutoCloseable {
  private static final String TABLES = "tables";
  private static final String SESSION = "session";
  private static final String IDENTITY = "identity";

  /** Every file starts with "tyet-NAME" and this number. */
  private static final int FORMAT = 1;

  private final Path directory;
  private final FileChannel lock;

  public StateDirectory(Path directory) throws IOException {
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
    return read(
            TABLES,
            "it only lists kernel tables to clean up, so it is safe to delete",
            lines -> lines.stream().map(Long::valueOf).collect(Collectors.toSet()))
        .orElse(Set.of());
  }

  /** A session number above every earlier one, even if the clock has gone back (RFC 7602 3.1). */
  long nextSession(long byClock) throws IOException {
    long last =
        read(
                SESSION,
                "if the clock is right, it is safe to delete",
                lines -> Long.valueOf(String.join("", lines)))
            .orElse(0L);
    long next = Math.max(byClock, last + (1 << 16));
    write(SESSION, List.of(next));
    return next;
  }

  Optional<Identity> identity() throws IOException {
    return read(
        IDENTITY,
        "'tyet reset-identity --state-dir "
            + directory
            + "' makes the router choose a new system ID",
        lines -> {
          if (lines.size() != 2) {
            throw new IllegalArgumentException("a system ID and a fingerprint");
          }
          return new Identity(SystemId.parse(lines.getFirst()), Octets.ofHex(lines.getLast()));
        });
  }

  void setIdentity(Identity identity) throws IOException {
    write(IDENTITY, List.of(identity.system(), identity.fingerprint()));
  }

  /** Tells whether there was one. */
  public boolean clearIdentity() throws IOException {
    return Files.deleteIfExists(directory.resolve(IDENTITY));
  }

  void addTables(Set<Long> tables) throws IOException {
    Set<Long> all = new TreeSet<>(tables());
    if (all.addAll(tables)) {
      write(TABLES, all);
    }
  }

  void clearTables() throws IOException {
    Files.deleteIfExists(directory.resolve(TABLES));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private <T> Optional<T> read(String name, String remedy, Function<List<String>, T> parser)
      throws IOException {
    Path file = directory.resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    List<String> lines = Files.readAllLines(file, ISO_8859_1);
    String damaged = file + " is damaged, or from a newer release; " + remedy;
    if (lines.isEmpty() || !lines.getFirst().equals(header(name))) {
      throw new IOException(damaged);
    }
    try {
      return Optional.of(parser.apply(lines.subList(1, lines.size())));
    } catch (IllegalArgumentException e) {
      throw new IOException(damaged, e);
    }
  }

  private static String header(String name) {
    return "tyet-" + name + " " + FORMAT;
  }

  /** After a crash at any moment, the file is either the old one or the new. */
  private void write(String name, Collection<?> lines) throws IOException {
    String text =
        lines.stream()
            .map(line -> line + "\n")
            .collect(Collectors.joining("", header(name) + "\n", ""));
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
