package io.tyet.app.daemon;

import io.tyet.app.answer.Answers;
import io.tyet.app.bgp.Speaker;
import io.tyet.app.control.Answer;
import io.tyet.app.control.Request;
import io.tyet.app.show.DecodedPdu;
import io.tyet.app.show.EventLines;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Problem;
import io.tyet.files.capture.Captured;
import io.tyet.files.yaml.Names;
import io.tyet.linux.EventStream;
import io.tyet.linux.FrameSeen;
import io.tyet.linux.LinuxRouter;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Clnp;
import io.tyet.wire.pdu.Frame;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the requests that need the daemon's process, and passes on the others. */
final class Requests {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final ConfigSource source;
  private final Log log;
  private final StateDirectory state;
  private final LinuxRouter router;
  private final LinuxAccess access;
  private final NameCache names;
  private final Speaker speaker;

  Requests(
      ConfigSource source,
      Log log,
      StateDirectory state,
      LinuxRouter router,
      NameCache names,
      Speaker speaker) {
    this.speaker = speaker;
    this.source = source;
    this.log = log;
    this.state = state;
    this.router = router;
    this.names = names;
    this.access = new LinuxAccess(router, PATIENCE, speaker::status);
  }

  Answer answer(Request request) throws IOException {
    return switch (request.command()) {
      case "reload" -> Answer.of(request.has("dry-run") ? preview() : reload());
      case "echo" -> EchoAnswer.to(request, access);
      case "clear-neighbors" -> Answer.of(clearNeighbors(request.option("which")));
      case "clear-counters" -> {
        access.await(router.clearCounters());
        router.note("the counters were cleared");
        yield Answer.of("The counters are at zero.\n");
      }
      case "log-level" -> Answer.of(logLevel(request.option("level")));
      case "stop" -> {
        router.stop();
        yield Answer.of("");
      }
      default -> new Answers(access).to(request);
    };
  }

  /** Writes events, or one interface's PDUs, until the client has gone. */
  void watch(Request request, Writer out) throws IOException {
    String tapped = request.option("pdus");
    List<String> known =
        tapped == null
            ? List.of()
            : access.inspect(all ->
                all.instances().stream()
                    .flatMap(iid -> all.instance(iid).interfaces().stream())
                    .map(InterfaceStatus::name)
                    .distinct()
                    .toList());
    if (tapped != null && !known.contains(tapped)) {
      throw new IOException(
          "IS-IS has no interface named '" + tapped + "'; " + Names.suggest(tapped, known));
    }
    long frames = 0;
    try (EventStream events = tapped == null ? router.watch() : router.watchFrames(tapped)) {
      while (true) {
        Event event = events.poll(Duration.ZERO);
        if (event == null) {
          out.flush();
          event = events.poll(Duration.ofSeconds(2));
        }
        // Only a write tells that the client has gone.
        out.write(
            switch (event) {
              case null -> "\n";
              case FrameSeen seen -> decoded(++frames, seen, request.has("json"));
              default -> EventLines.of(Instant.now(), event, names, request.has("json"));
            });
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void reloadOnSignal() {
    try {
      reload();
    } catch (IOException logged) {
      // The log has it, and a signal has nobody to answer.
    }
  }

  private static String decoded(long number, FrameSeen seen, boolean json) {
    Frame frame = seen.frame();
    if (frame.payload().length == 0 || (frame.payload()[0] & 0xFF) == Clnp.DISCRIMINATOR) {
      return "";
    }
    DecodedPdu pdu =
        new DecodedPdu(
                new Captured(
                    number,
                    seen.time().truncatedTo(ChronoUnit.MILLIS),
                    null,
                    frame.source(),
                    frame.destination(),
                    List.of(),
                    Octets.of(frame.payload())),
                null)
            .going(seen.sent());
    return json ? pdu.json() : pdu.text();
  }

  private synchronized String preview() throws IOException {
    List<String> warnings = new ArrayList<>();
    RouterConfig config = source.read(warnings::add);
    List<String> changes = ConfigChanges.between(access.inspect(RouterState::givenConfig), config);
    warnings.addAll(AbsentInterfaces.warnings(config));
    return report(
        changes,
        warnings,
        changes.isEmpty()
            ? "A reload would change nothing."
            : "Nothing was changed, because this is a dry run.");
  }

  private synchronized String reload() throws IOException {
    List<String> warnings = new ArrayList<>();
    List<String> changes;
    try {
      RouterConfig config = source.read(warnings::add);
      changes = ConfigChanges.between(access.inspect(RouterState::givenConfig), config);
      state.addRoutesOf(config);
      access.await(router.configure(config));
      speaker.configure(config.bgpLs());
    } catch (IOException e) {
      log.warn("reload failed, and the running configuration is kept: " + e.getMessage());
      throw new IOException(e.getMessage() + "\nThe running configuration is kept.", e);
    }
    warnings.forEach(log::warn);
    router.note(
        "reloaded the configuration: "
            + (changes.isEmpty()
                ? "nothing has changed"
                : changes.stream()
                    .limit(10)
                    .collect(
                        Collectors.joining("; ", "", changes.size() > 10 ? "; and more" : ""))));
    access
        .inspect(all ->
            all.instances().stream().flatMap(iid -> all.instance(iid).problems().stream()).toList())
        .stream()
        .filter(each -> each.kind() == Problem.Kind.INTERFACE_ABSENT)
        .map(Problem::toString)
        .distinct()
        .forEach(warnings::add);
    return report(
        changes, warnings, changes.isEmpty() ? "Reloaded. Nothing has changed." : "Reloaded.");
  }

  private static String report(List<String> changes, List<String> warnings, String end) {
    return Stream.of(
            changes.stream(),
            warnings.stream().map(warning -> "Warning: " + warning),
            Stream.of(end))
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** With null, all are cleared. */
  private String clearNeighbors(@Nullable String which) throws IOException {
    Map<SystemId, String> known = access.inspect(NameCache::namesIn);
    int count =
        access.await(
            router.clearNeighbors((name, system) ->
                which == null
                    || which.equals(name)
                    || which.equalsIgnoreCase(system.toString())
                    || which.equalsIgnoreCase(known.get(system))));
    if (count == 0 && which != null) {
      throw new IOException(
          "there is no adjacency with or on '" + which + "'; see 'tyet show neighbors'");
    }
    return count == 1
        ? "1 adjacency was ended, and will form again.\n"
        : count + " adjacencies were ended, and will form again.\n";
  }

  private String logLevel(@Nullable String word) {
    if (word != null) {
      log.setLevel(LogLevel.parse(word), router);
      router.note("the log level is now " + Names.of(log.level()));
    }
    return "The log level is " + Names.of(log.level()) + ".\n";
  }
}
