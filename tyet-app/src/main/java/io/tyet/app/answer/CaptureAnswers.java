package io.tyet.app.answer;

import io.tyet.app.control.Request;
import io.tyet.app.doctor.HelloWatch;
import io.tyet.app.export.Export;
import io.tyet.app.show.DoctorView;
import io.tyet.app.show.PathView;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.engine.Recording;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.LspStatus;
import io.tyet.files.capture.CaptureReader;
import io.tyet.files.capture.Captured;
import io.tyet.wire.MalformedException;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers one request from a capture, as a router in it would. */
public final class CaptureAnswers {
  private static final Set<View> VIEWS =
      Set.of(View.DATABASE, View.ROUTES, View.TOPOLOGY, View.TE, View.SEGMENT_ROUTING);

  private final Request request;
  private final Consumer<String> notes;
  private final int iid;
  private final SortedMap<Integer, SortedMap<Integer, Recording>> instances = new TreeMap<>();
  private final Map<Integer, HelloWatch> hellos = new TreeMap<>();
  private @Nullable Instant began;
  private long now;
  private long damaged;

  /** {@code notes} is told of what the answer cannot show: gaps in the file, and choices made. */
  public CaptureAnswers(Request request, Consumer<String> notes) {
    this.request = request;
    this.notes = notes;
    this.iid = Integer.parseInt(Objects.requireNonNullElse(request.option("instance"), "0"));
  }

  /** The router is a hostname, system ID or TE router ID; null stands for the first. */
  public String from(Path file, @Nullable String router) throws IOException {
    try {
      if (request.command().equals("show") && !VIEWS.contains(View.of(request))) {
        throw new IOException(
            "a capture can show database, routes, topology, te and segment-routing");
      }
      try {
        CaptureReader.read(file, this::add);
      } catch (CaptureReader.Incomplete e) {
        notes.accept(e.getMessage() + "; this answer is from those");
      }
      return answer(router);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  public boolean add(Captured captured) {
    if (captured.time() != null) {
      began = Objects.requireNonNullElse(began, captured.time());
      now = Math.max(now, Duration.between(began, captured.time()).toMillis());
    }
    try {
      if (captured.isIsis()) {
        take(captured, Pdu.decode(captured.payload().toArray()));
      }
    } catch (MalformedException e) {
      damaged++;
    }
    return true;
  }

  public String answer(@Nullable String router) throws IOException {
    if (damaged > 0) {
      notes.accept(
          damaged
              + " PDUs are malformed or have a wrong checksum, and are left out; 'tyet decode' shows them");
    }
    if (instances.isEmpty()) {
      throw new IOException("the capture has no IS-IS PDU");
    }
    instances
        .values()
        .forEach(byItid -> byItid.values().forEach(recording -> recording.advance(now)));
    if (request.command().equals("doctor")) {
      return examine();
    }
    SortedMap<Integer, Recording> byItid = instances.get(iid);
    if (byItid == null) {
      throw new IOException(
          "the capture has no PDU of instance "
              + iid
              + "; --instance can be one of "
              + instances.keySet());
    }
    Map<String, String> options = new HashMap<>(request.options());
    options.remove("instance");
    Recording recording =
        recording(
            byItid, byItid.isEmpty() || byItid.containsKey(0) ? null : options.remove("topology"));
    if (request.command().equals("export")) {
      return Export.of(recording.lsps());
    }
    ShowOptions narrowed = new ShowOptions(new Request(request.command(), options));
    return (request.command().equals("path")
            ? PathView.snapshot(narrowed)
            : View.of(request).snapshot(narrowed))
        .apply(
            recording.stateOf(vantage(recording, router != null ? router : request.option("from"))))
        .get()
        .render(request.has("json"));
  }

  private String examine() {
    Map<String, List<LspStatus>> databases = new LinkedHashMap<>();
    instances.forEach((each, byItid) -> {
      byItid.forEach((itid, recording) ->
          databases.put(each + (itid == 0 ? "" : "/" + itid), recording.lsps()));
      if (byItid.isEmpty()) {
        databases.put(each.toString(), List.of());
      }
    });
    return DoctorView.report(
            databases,
            hellos.entrySet().stream()
                .filter(each -> !request.has("instance") || each.getKey() == iid)
                .flatMap(each -> each.getValue().findings().stream())
                .distinct()
                .toList(),
            request)
        .render(request.has("json"));
  }

  private void take(Captured captured, Pdu pdu) {
    InstanceId id =
        Tlvs.first(pdu.tlvs(InstanceId.TYPE), InstanceId.class)
            .orElse(new InstanceId(0, List.of()));
    SortedMap<Integer, Recording> byItid =
        instances.computeIfAbsent(id.iid(), _ -> new TreeMap<>());
    if (pdu instanceof Hello hello) {
      hellos.computeIfAbsent(id.iid(), _ -> new HelloWatch()).add(captured, hello);
    } else if (pdu instanceof Lsp lsp) {
      damaged += lsp.isPurge() || lsp.checksumHolds() ? 0 : 1;
      Recording recording =
          byItid.computeIfAbsent(
              id.itids().isEmpty() ? 0 : id.itids().getFirst(), _ -> new Recording());
      recording.advance(now);
      recording.add(lsp);
    }
  }

  private static Recording recording(SortedMap<Integer, Recording> byItid, @Nullable String itid)
      throws IOException {
    if (byItid.isEmpty()) {
      return new Recording();
    }
    Recording recording =
        byItid.get(
            itid == null
                ? byItid.firstKey()
                : itid.matches("\\d{1,5}") ? Integer.parseInt(itid) : -1);
    if (recording == null) {
      throw new IOException(
          "the instance has no ITID " + itid + " in the capture; it has " + byItid.keySet());
    }
    return recording;
  }

  private SystemId vantage(Recording recording, @Nullable String router) throws IOException {
    RouterState nobody = recording.stateOf(new SystemId(0));
    if (router != null) {
      return nobody.te().router(router).system();
    }
    if ("database".equals(request.option("view")) && !request.has("topology")) {
      return nobody.config().system();
    }
    SystemId first =
        recording.lsps().stream()
            .map(LspStatus::lsp)
            .filter(lsp -> !lsp.isPurge() && !lsp.id().node().isPseudonode())
            .map(lsp -> lsp.id().system())
            .min(Comparator.naturalOrder())
            .orElseThrow(() ->
                new IOException(
                    "the capture has no router's LSP; routers send theirs when an adjacency comes up, and about every 15 minutes"));
    notes.accept(
        "answering as "
            + nobody.hostnames().getOrDefault(first, first.toString())
            + "; --router chooses another");
    return first;
  }
}
