package io.tyet.app.doctor;

import io.tyet.app.capture.Captured;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Examines captured hellos, for faults that keep an adjacency down and so never reach an LSP. */
public final class HelloWatch {
  /** A handshake takes a hello or two. After so many, and so long, it is stuck. */
  private static final int PATIENCE = 3;

  private static final Duration LEAST_TIME = Duration.ofSeconds(2);
  private static final int MOST_SPEAKERS = 10_000;

  private final Map<Voice, Speaker> speakers = new LinkedHashMap<>();

  private record Voice(long link, MacAddress mac, PduType type) {}

  /** The last hello of a voice, and since when it has said the same of its neighbours. */
  private record Speaker(
      Voice voice, Hello hello, List<Tlv> handshake, int repeats, Instant since, Instant until) {
    boolean isSteady() {
      return repeats >= PATIENCE && since.plus(LEAST_TIME).isBefore(until);
    }

    boolean hears(Speaker other) {
      return handshake.stream()
          .anyMatch(tlv ->
              (tlv instanceof LanNeighbors heard && heard.addresses().contains(other.voice.mac))
                  || (tlv instanceof ThreeWayHandshake state
                      && other.hello.source().equals(state.neighbor())));
    }

    boolean isDeaf() {
      return handshake.stream()
              .allMatch(tlv ->
                  !(tlv instanceof ThreeWayHandshake state)
                      || state.state() == ThreeWayHandshake.State.DOWN)
          && (hello instanceof LanHello || !handshake.isEmpty());
    }

    /** Two hellos of one router may be from different links, in a file that mixes them. */
    boolean sharesASubnetWith(Speaker other) {
      return addresses()
          .anyMatch(own ->
              other.addresses().anyMatch(theirs -> own.high() >>> 40 == theirs.high() >>> 40));
    }

    private Stream<IpAddress> addresses() {
      return Tlvs.entries(
          hello.tlvs(InterfaceAddresses.IPV4_TYPE),
          InterfaceAddresses.class,
          InterfaceAddresses::addresses)
          .stream();
    }
  }

  public void add(Captured captured, Hello hello) {
    if (captured.link() == null
        || captured.source() == null
        || captured.time() == null
        || speakers.size() >= MOST_SPEAKERS) {
      return;
    }
    Voice voice = new Voice(captured.link(), captured.source(), hello.type());
    List<Tlv> handshake =
        hello.tlvs().stream()
            .filter(tlv -> tlv instanceof LanNeighbors || tlv instanceof ThreeWayHandshake)
            .toList();
    Speaker last = speakers.get(voice);
    speakers.put(
        voice,
        last != null && last.handshake.equals(handshake)
            ? new Speaker(voice, hello, handshake, last.repeats + 1, last.since, captured.time())
            : new Speaker(voice, hello, handshake, 1, captured.time(), captured.time()));
  }

  public List<Finding> findings() {
    Set<Finding> findings = new LinkedHashSet<>();
    for (Speaker a : speakers.values()) {
      for (Speaker b : speakers.values()) {
        if (a.voice.link != b.voice.link
            || a.voice.type != b.voice.type
            || a.voice.equals(b.voice)) {
          continue;
        }
        if (a.hello.source().equals(b.hello.source())
            && a.voice.mac.compareTo(b.voice.mac) < 0
            && a.sharesASubnetWith(b)) {
          findings.add(
              new Finding(
                  Finding.Kind.DUPLICATE_SYSTEM_ID,
                  null,
                  List.of(a.hello.source()),
                  a.voice.mac
                      + " and "
                      + b.voice.mac
                      + " both send hellos as "
                      + a.hello.source()
                      + ": two routers have that system ID, or one has two ports on the link"));
        } else if (a.isSteady()
            && b.isSteady()
            && a.hears(b)
            && !b.hears(a)
            && b.isDeaf()
            && b.until.isAfter(a.since)
            && a.until.isAfter(b.since)) {
          findings.add(
              new Finding(
                  Finding.Kind.ONE_WAY_LINK,
                  null,
                  List.of(a.hello.source(), b.hello.source()),
                  a.hello.source()
                      + " hears the hellos of "
                      + b.hello.source()
                      + ", which does not hear or accept those of "
                      + a.hello.source()));
        }
      }
    }
    return List.copyOf(findings);
  }
}
