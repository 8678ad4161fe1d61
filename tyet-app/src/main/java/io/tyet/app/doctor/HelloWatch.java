package io.tyet.app.doctor;

import io.tyet.engine.model.Problem;
import io.tyet.files.capture.Captured;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.pdu.PointToPointHello;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Examines captured hellos, for faults that keep an adjacency down and so never reach an LSP. */
public final class HelloWatch {
  private static final int MOST_SPEAKERS = 10_000;

  private final Map<Voice, Speaker> speakers = new LinkedHashMap<>();

  private record Voice(long link, MacAddress mac, PduType type) {}

  public void add(Captured captured, Hello hello) {
    MacAddress mac = captured.source();
    Instant time = captured.time();
    if (captured.link() != null && mac != null && time != null && speakers.size() < MOST_SPEAKERS) {
      speakers.compute(
          new Voice(captured.link(), mac, hello.type()),
          (_, last) -> Speaker.after(last, mac, hello, time));
    }
  }

  public List<Finding> findings() {
    Set<Finding> findings = new LinkedHashSet<>();
    for (List<Speaker> link :
        speakers.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.getKey().link,
                    LinkedHashMap::new,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())))
            .values()) {
      boolean single = isOneLink(link);
      Set<MacAddress> heardSomeone =
          link.stream()
              .filter(each -> !each.hearsNobody())
              .map(Speaker::mac)
              .collect(Collectors.toSet());
      for (Speaker a : link) {
        for (Speaker b : link) {
          if (a.hello().type() == b.hello().type()
              && a.hears(b)
              && b.hearsNobody()
              && a.isStuckWith(b)) {
            findings.add(
                finding(
                    Finding.Kind.ONE_WAY_LINK,
                    a,
                    b,
                    a.system()
                        + " hears the hellos of "
                        + b.system()
                        + ", which does not hear or accept those of "
                        + a.system()));
          }
          if (single && a.mac().compareTo(b.mac()) < 0 && !a.isFarFrom(b)) {
            Optional.ofNullable(
                    compare(
                        a,
                        b,
                        a.isStuckWith(b)
                            && !(heardSomeone.contains(a.mac()) && heardSomeone.contains(b.mac()))))
                .ifPresent(findings::add);
          }
        }
      }
    }
    return List.copyOf(findings);
  }

  /** A file may mix many links under one interface, and then hellos that differ mean nothing. */
  private static boolean isOneLink(List<Speaker> link) {
    if (link.stream().anyMatch(each -> each.hello() instanceof PointToPointHello)) {
      return link.stream().map(Speaker::mac).distinct().count() <= 2;
    }
    return Stream.of(Level.values())
        .allMatch(level ->
            link.stream()
                    .filter(each -> !each.hearsNobody())
                    .map(each -> (LanHello) each.hello())
                    .filter(hello -> hello.level() == level)
                    .map(LanHello::lanId)
                    .distinct()
                    .count()
                <= 1);
  }

  private static @Nullable Finding compare(Speaker a, Speaker b, boolean stuck) {
    if (a.system().equals(b.system())) {
      return finding(
          Finding.Kind.DUPLICATE_SYSTEM_ID,
          a,
          b,
          a.mac()
              + " and "
              + b.mac()
              + " both send hellos as "
              + a.system()
              + ": two routers have that system ID, or one has two ports on the link");
    }
    Levels shared = a.hello().circuitType().and(b.hello().circuitType());
    if (!stuck) {
      return null;
    }
    if (a.hello().getClass() != b.hello().getClass()) {
      return differ(
          Problem.Kind.CIRCUIT_TYPE_MISMATCH,
          a,
          b,
          "circuit type",
          each -> each.hello() instanceof LanHello ? "broadcast" : "point-to-point");
    }
    if (shared == Levels.NONE) {
      return differ(Problem.Kind.LEVEL_MISMATCH, a, b, "level", each -> each.hello().circuitType());
    }
    if (shared == Levels.L1 && Collections.disjoint(a.areas(), b.areas())) {
      return differ(Problem.Kind.AREA_MISMATCH, a, b, "areas", Speaker::areas);
    }
    return a.authentication().equals(b.authentication())
        ? null
        : differ(
            Problem.Kind.AUTHENTICATION_FAILED, a, b, "authentication", Speaker::authentication);
  }

  private static Finding differ(
      Problem.Kind kind, Speaker a, Speaker b, String what, Function<Speaker, Object> value) {
    return finding(
        kind,
        a,
        b,
        "no adjacency forms: "
            + a.system()
            + " has "
            + what
            + " "
            + value.apply(a)
            + ", and "
            + b.system()
            + " has "
            + value.apply(b));
  }

  private static Finding finding(Enum<?> kind, Speaker a, Speaker b, String message) {
    return new Finding(kind, null, Stream.of(a.system(), b.system()).distinct().toList(), message);
  }
}
