package io.tyet.engine.extension.osi;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Discard;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.runtime.TokenBucket;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.pdu.Clnp;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Redirect;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Relays CLNP, and answers what is for this router (RFC 994 6; ISO 10589 7.4). */
final class Forwarder {
  static final int USUAL_LIFETIME = 64;

  /**
   * Every link carries so many octets, so an error report of that size is never too long (RFC 994
   * 6.10.3).
   */
  private static final int LONGEST_REPORT = 512;

  private static final int REDIRECT_TIME = 300;

  /**
   * By the last three bits of the globally unique quality of service (ISO 10589 7.4.2, table 1).
   */
  private static final List<MetricKind> METRICS =
      List.of(
          MetricKind.EXPENSE,
          MetricKind.DEFAULT,
          MetricKind.EXPENSE,
          MetricKind.ERROR,
          MetricKind.DELAY,
          MetricKind.DELAY,
          MetricKind.DEFAULT,
          MetricKind.ERROR);

  private final RoutingCore core;
  private final Hosts hosts;
  private final Exits exits;
  private final Reassembly reassembly;
  private final Echoes echoes;
  private final TokenBucket reports;
  private final TokenBucket redirects;
  private int nextUnit;

  Forwarder(RoutingCore core, Hosts hosts, Exits exits) {
    Timers timers = core.context().timers();
    this.core = core;
    this.hosts = hosts;
    this.exits = exits;
    this.reassembly = new Reassembly(timers, pdu -> discard(pdu, Discard.REASSEMBLY_EXPIRED));
    this.echoes = new Echoes(timers);
    this.reports = new TokenBucket(timers, 100, 10);
    this.redirects = new TokenBucket(timers, 20, 50);
  }

  void receive(Circuit circuit, Frame frame) throws MalformedException {
    circuit.counters().count(Counter.CLNP_RECEIVED);
    Clnp pdu = Clnp.decode(frame.payload());
    Discard objection =
        Clnp.checksumHolds(frame.payload()) ? objection(pdu) : Discard.WRONG_CHECKSUM;
    if (objection != null) {
      discard(pdu, objection);
    } else if (isOurs(pdu.destination())) {
      deliver(pdu);
    } else if (pdu.lifetime() <= 1) {
      discard(pdu, Discard.LIFETIME_EXPIRED);
    } else {
      Exits.Exit exit = send(pdu.withLifetime(pdu.lifetime() - 1));
      if (exit != null) {
        exit.circuit().counters().count(Counter.CLNP_FORWARDED);
        redirect(circuit, frame.source(), pdu, exit);
      }
    }
  }

  void echo(Nsap destination, int lifetime, int size, Consumer<EchoResult> listener) {
    Clnp request =
        Clnp.initial(
            Clnp.ECHO_REQUEST,
            lifetime,
            true,
            destination,
            ownAddress(),
            takeUnit(),
            List.of(),
            Octets.of(new byte[size]));
    echoes.await(requireNonNull(request.segment()).unit(), destination, listener);
    originate(request);
  }

  void close() {
    reassembly.close();
    echoes.close();
  }

  /**
   * A function of type 2 that a router lacks ends the PDU, and one of type 3 is passed over (RFC
   * 994 6.19).
   */
  private static @Nullable Discard objection(Clnp pdu) {
    if (!Set.of(Clnp.DATA, Clnp.ERROR_REPORT, Clnp.ECHO_REQUEST, Clnp.ECHO_RESPONSE)
        .contains(pdu.type())) {
      return Discard.PROTOCOL_ERROR;
    }
    if (pdu.options().stream().map(Tlv::type).distinct().count() < pdu.options().size()) {
      return Discard.DUPLICATE_OPTION;
    }
    return pdu.option(Clnp.SECURITY) != null
        ? Discard.UNSUPPORTED_SECURITY
        : isComplete(pdu.option(Clnp.SOURCE_ROUTE))
            ? Discard.UNSUPPORTED_SOURCE_ROUTE
            : isComplete(pdu.option(Clnp.RECORD_ROUTE)) ? Discard.UNSUPPORTED_RECORD_ROUTE : null;
  }

  private static boolean isComplete(@Nullable Octets route) {
    return route != null && !route.isEmpty() && route.get(0) != 0;
  }

  private boolean isOurs(Nsap address) {
    Net net = address.net();
    return net != null
        && net.system().equals(core.config().system())
        && exits.table().isOurs(net.area());
  }

  private void originate(Clnp pdu) {
    if (isOurs(pdu.destination())) {
      deliver(pdu);
    } else {
      var _ = send(pdu);
    }
  }

  /** Gives the way that the PDU took, or null if it was discarded. */
  private Exits.@Nullable Exit send(Clnp pdu) {
    Octets quality = pdu.option(Clnp.QUALITY);
    MetricKind kind =
        quality == null || quality.isEmpty() || quality.get(0) >> 6 != 3
            ? MetricKind.DEFAULT
            : METRICS.get(quality.get(0) & 7);
    Exits.Exit exit =
        exits.find(
            pdu.destination(),
            kind,
            Objects.hash(pdu.source(), pdu.destination(), core.config().system()));
    List<Clnp> pieces = exit == null ? List.of() : pdu.segments(exit.circuit().plan().maxPduSize());
    if (exit == null || pieces.isEmpty()) {
      discard(pdu, exit == null ? Discard.UNREACHABLE : Discard.SEGMENTATION_NOT_PERMITTED);
      return null;
    }
    if (pieces.size() > 1) {
      exit.circuit().counters().count(Counter.CLNP_SEGMENTED);
    }
    pieces.forEach(piece -> exit.circuit().transmit(exit.mac(), piece.encode()));
    return exit;
  }

  /** The router has no transport layer, so data for it has nowhere to go. */
  private void deliver(Clnp segment) {
    if (segment.type() == Clnp.DATA) {
      discard(segment, Discard.UNKNOWN_DESTINATION);
      return;
    }
    Clnp pdu = reassembly.add(segment);
    if (pdu != null && pdu.type() != Clnp.ECHO_REQUEST) {
      echoes.hear(pdu);
    } else if (pdu != null && pdu.length() + pdu.headerLength() + 6 <= 0xFFFF) {
      // RFC 1575 5.5: the request's data may start with the header that the response is to have.
      int lifetime =
          pdu.data().length() > 3 && pdu.data().get(0) == Clnp.DISCRIMINATOR
              ? pdu.data().get(3)
              : USUAL_LIFETIME;
      originate(
          Clnp.initial(
              Clnp.ECHO_RESPONSE,
              lifetime,
              false,
              pdu.source(),
              pdu.destination(),
              takeUnit(),
              passedOn(pdu),
              Octets.of(pdu.encode())));
    }
  }

  /** RFC 994 6.10.2 and 6.10.4. */
  private void discard(Clnp pdu, Discard reason) {
    core.context().counters().count(Counter.CLNP_DISCARDED);
    if (!pdu.wantsReport()
        || pdu.type() == Clnp.ERROR_REPORT
        || pdu.option(Clnp.SECURITY) != null
        || isComplete(pdu.option(Clnp.SOURCE_ROUTE))
        || !reports.hasToken()) {
      return;
    }
    reports.spend();
    core.context().counters().count(Counter.CLNP_ERRORS_SENT);
    List<Tlv> options = new ArrayList<>(passedOn(pdu));
    options.add(
        new OpaqueTlv(
            Clnp.REASON,
            new OctetWriter()
                .u8(reason.code())
                .u8(reason == Discard.LIFETIME_EXPIRED ? 4 : 0)
                .toOctets()));
    Clnp report =
        new Clnp(
            Clnp.ERROR_REPORT,
            USUAL_LIFETIME,
            false,
            pdu.source(),
            ownAddress(),
            null,
            options,
            true,
            Octets.EMPTY);
    byte[] quoted = pdu.encode();
    originate(
        report.with(
            null,
            Octets.of(
                quoted,
                0,
                Math.min(quoted.length, LONGEST_REPORT - Frame.LLC_LENGTH - report.length()))));
  }

  /** RFC 995 7.7. */
  private void redirect(Circuit circuit, MacAddress sender, Clnp pdu, Exits.Exit exit) {
    Hosts.Host host = hosts.find(pdu.source().net());
    if (host != null
        && host.mac().equals(sender)
        && exit.circuit().equals(circuit)
        && circuit.isBroadcast()
        && exit.isNamed()
        && !exit.mac().equals(sender)
        && redirects.hasToken()) {
      redirects.spend();
      circuit.counters().count(Counter.REDIRECTS_SENT);
      circuit.transmit(
          sender,
          new Redirect(pdu.destination(), exit.mac(), exit.router(), REDIRECT_TIME, passedOn(pdu))
              .encode());
    }
  }

  /**
   * The options that an answer repeats. Only the usual forms are, so that its header cannot grow
   * too long.
   */
  private static List<Tlv> passedOn(Clnp pdu) {
    return Stream.of(Clnp.QUALITY, Clnp.PRIORITY)
        .flatMap(code ->
            pdu.options().stream()
                .filter(each -> each.type() == code && each.value().length() <= 32)
                .limit(1))
        .toList();
  }

  private Nsap ownAddress() {
    return Nsap.of(core.config().nets().getFirst());
  }

  private int takeUnit() {
    nextUnit = (nextUnit + 1) & 0xFFFF;
    return nextUnit;
  }
}
