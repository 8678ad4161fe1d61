package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Identity;
import io.tyet.engine.model.Transmission;
import io.tyet.files.model.FileException;
import io.tyet.linux.LinuxRouter;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What outlasts a run. One daemon holds the directory at a time. */
public final class StateDirectory implements AutoCloseable {
  private static final String TABLES = "tables";
  private static final String MARKS = "marks";
  private static final String SESSION = "session";
  private static final String IDENTITY = "identity";
  private static final String FAREWELLS = "farewells";
  private static final String ROUTER_IDS = "router-ids";
  private static final String ADJACENCY_SIDS = "adjacency-sids";

  /** Every file starts with "tyet-NAME" and this number. */
  private static final int FORMAT = 1;

  private final Path directory;
  private final Consumer<String> warnings;
  private final @Nullable FileChannel lock;

  /** What a full disk keeps from being stored is told to {@code warnings}, and is no error. */
  public StateDirectory(Path directory, Consumer<String> warnings) throws IOException {
    this.directory = directory;
    this.warnings = warnings;
    this.lock = lock();
  }

  private @Nullable FileChannel lock() throws IOException {
    try {
      Files.createDirectories(directory);
      FileChannel channel =
          FileChannel.open(
              directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw new IOException("another daemon is using it");
      }
      return channel;
    } catch (IOException e) {
      String failure =
          "cannot use the state directory " + directory + ": " + FileException.cause(e);
      if (!FullDisk.caused(e)) {
        throw new IOException(failure + "; choose another with --state-dir", e);
      }
      warnings.accept(failure + "; routing goes on, but nothing will outlast a restart");
      return null;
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

  /**
   * The protocols and metrics that routes in those tables may have. Release 0.1.0 stored none, and
   * always used the defaults.
   */
  Set<KernelConfig> marks() throws IOException {
    return read(
            MARKS,
            "it only lists the protocols and metrics of routes to clean up, so it is safe to delete",
            lines -> lines.stream().map(StateDirectory::mark).collect(Collectors.toSet()))
        .orElse(tables().isEmpty() ? Set.of() : Set.of(KernelConfig.DEFAULT));
  }

  private static KernelConfig mark(String line) {
    String[] words = line.split(" ", -1);
    if (words.length != 2) {
      throw new IllegalArgumentException("a protocol and a metric");
    }
    return KernelConfig.builder()
        .protocol(Integer.parseInt(words[0]))
        .metric(Long.parseLong(words[1]))
        .build();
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

  /** The hellos that end the adjacencies of a run that stopped for a restart. */
  List<Transmission> farewells() throws IOException {
    return read(
            FAREWELLS,
            "it is safe to delete",
            lines -> lines.stream().map(StateDirectory::farewell).toList())
        .orElse(List.of());
  }

  private static Transmission farewell(String line) {
    byte[] frame = HexFormat.of().parseHex(line.substring(line.indexOf(' ') + 1));
    return new Transmission(
        Integer.parseInt(line.split(" ", -1)[0]),
        Frame.decode(frame, frame.length).orElseThrow(IllegalArgumentException::new));
  }

  void setFarewells(List<Transmission> hellos) throws IOException {
    write(
        FAREWELLS,
        hellos.stream().map(each -> each.link() + " " + Octets.of(each.frame().encode())).toList());
  }

  List<IpAddress> routerIds() throws IOException {
    return read(
            ROUTER_IDS,
            "if you delete it, the router chooses its router IDs again",
            lines -> lines.stream().map(IpAddress::parse).toList())
        .orElse(List.of());
  }

  Map<String, Integer> adjacencySids() throws IOException {
    return read(
            ADJACENCY_SIDS,
            "if you delete it, the router chooses its adjacency SIDs again",
            lines ->
                lines.stream()
                    .collect(
                        Collectors.toMap(
                            line -> line.replaceFirst("^\\d+ ", ""),
                            line -> Integer.valueOf(line.split(" ", -1)[0]),
                            (first, _) -> first)))
        .orElse(Map.of());
  }

  void setAdjacencySids(Map<String, Integer> slots) throws IOException {
    write(
        ADJACENCY_SIDS,
        slots.entrySet().stream()
            .map(each -> each.getValue() + " " + each.getKey())
            .sorted()
            .toList());
  }

  void setRouterIds(List<IpAddress> ids) throws IOException {
    write(ROUTER_IDS, ids);
  }

  /** Tells whether there was one. */
  public boolean clearIdentity() throws IOException {
    return Files.deleteIfExists(directory.resolve(IDENTITY));
  }

  /** Notes where a configuration's routes will be, before any is written. */
  void addRoutesOf(RouterConfig config) throws IOException {
    Set<String> marks = new TreeSet<>();
    Stream.concat(marks().stream(), Stream.of(config.kernel()))
        .forEach(each -> marks.add(each.protocol() + " " + each.metric()));
    if (marks.size() > marks().size() || !Files.exists(directory.resolve(MARKS))) {
      write(MARKS, marks);
    }
    addTables(LinuxRouter.tablesOf(config));
  }

  synchronized void addTables(Set<Long> more) throws IOException {
    Set<Long> all = new TreeSet<>(tables());
    if (all.addAll(more)) {
      write(TABLES, all);
    }
  }

  void clearRoutes() throws IOException {
    try {
      Files.deleteIfExists(directory.resolve(TABLES));
      Files.deleteIfExists(directory.resolve(MARKS));
      Files.deleteIfExists(directory.resolve(FAREWELLS));
    } catch (IOException e) {
      if (!FullDisk.caused(e)) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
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
    if (lock == null) {
      return;
    }
    try {
      // A hello may hold a cleartext password.
      if (name.equals(FAREWELLS)) {
        Files.deleteIfExists(draft);
        Files.createFile(
            draft,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.writeString(
          draft,
          text,
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.SYNC);
      Files.move(draft, directory.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!FullDisk.caused(e)) {
        throw e;
      }
      warnings.accept(
          "cannot write "
              + directory.resolve(name)
              + ": "
              + FileException.cause(e)
              + "; routing goes on, but that will not outlast a restart");
    }
  }
}
