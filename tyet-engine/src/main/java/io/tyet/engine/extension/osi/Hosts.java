package io.tyet.engine.extension.osi;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.runtime.TokenBucket;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.EndSystemHello;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The end systems on this router's links, and the IS Hellos by which they find it (RFC 995 7.2 to
 * 7.4; ISO 10589 8.4.5, 8.4.6).
 */
final class Hosts {
  private static final int MOST = 10_000;
  private static final long HELLO_INTERVAL = 10_000;
  private static final int HOLDING_TIME = 30;

  /**
   * Asks end systems for a hello every 50 s, ISO 10589's rate for polling, so that a new router
   * soon knows them all.
   */
  private static final Tlv SUGGESTED_TIMER = new OpaqueTlv(0xC6, Octets.ofHex("0032"));

  private final RoutingCore core;
  private final Context context;

  /** A host may be on several links. */
  private final Map<Key, Host> known = new LinkedHashMap<>();

  private final Timers.Timer hellos;
  private final TokenBucket greetings;
  private List<Circuit> greeted = List.of();

  private record Key(Net net, Circuit circuit) {}

  record Host(Nsap address, Circuit circuit, MacAddress mac, Timers.Timer expiry) {}

  Hosts(RoutingCore core) {
    this.core = core;
    this.context = core.context();
    this.hellos = context.timers().create(this::greetAll);
    this.greetings = new TokenBucket(context.timers(), 50, 20);
  }

  /** Greets new circuits, and forgets the hosts of those that have gone. */
  void follow(List<Circuit> circuits) {
    circuits.stream()
        .filter(each -> !greeted.contains(each))
        .forEach(each -> greet(each, MacAddress.ALL_ES));
    greeted = circuits;
    known.values().stream()
        .filter(host -> !circuits.contains(host.circuit))
        .toList()
        .forEach(this::forget);
    hellos.at(
        circuits.isEmpty()
            ? Timers.NEVER
            : Math.min(hellos.deadline(), context.now() + HELLO_INTERVAL));
  }

  void hear(Circuit circuit, MacAddress mac, EndSystemHello hello) {
    circuit.counters().count(Counter.ES_HELLOS_RECEIVED);
    boolean stranger = false;
    for (Nsap address : hello.addresses()) {
      Net net = address.net();
      Host host = net == null ? null : known.get(new Key(net, circuit));
      if (net == null || net.system().equals(core.config().system())) {
        circuit.discard(
            mac, Counter.DROPPED_MALFORMED, "an end system cannot have the address " + address);
      } else if (host != null && host.mac.equals(mac)) {
        host.expiry.after(hello.holdingTime() * 1000L);
      } else if (host == null && known.size() == MOST) {
        circuit.report(
            Problem.Kind.TOO_MANY_NEIGHBORS,
            this,
            "the router knows " + MOST + " end systems, and ignores more");
      } else {
        Optional.ofNullable(host).ifPresent(this::forget);
        Timers.Timer expiry =
            context.timers().create(() -> forget(requireNonNull(known.get(new Key(net, circuit)))));
        expiry.after(hello.holdingTime() * 1000L);
        known.put(new Key(net, circuit), new Host(address, circuit, mac, expiry));
        core.deriveLsps();
        stranger = true;
      }
    }
    // A host that has just started need not wait for the next hello to find its router.
    if (stranger && greetings.hasToken()) {
      greetings.spend();
      greet(circuit, mac);
    }
  }

  @Nullable Host find(@Nullable Net net) {
    return net == null
        ? null
        : greeted.stream()
            .map(circuit -> known.get(new Key(net, circuit)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  Collection<Host> all() {
    return known.values();
  }

  private void forget(Host host) {
    host.expiry.cancel();
    known.remove(new Key(requireNonNull(host.address.net()), host.circuit));
    core.deriveLsps();
  }

  private void greetAll() {
    greeted.forEach(circuit -> greet(circuit, MacAddress.ALL_ES));
    hellos.after(context.jittered(HELLO_INTERVAL));
  }

  private void greet(Circuit circuit, MacAddress to) {
    for (Net net : core.config().nets()) {
      circuit.counters().count(Counter.IS_HELLOS_SENT);
      circuit.transmit(
          to,
          new IsHello(
                  net,
                  HOLDING_TIME,
                  circuit.isBroadcast()
                      ? List.of(SUGGESTED_TIMER)
                      : List.of(SUGGESTED_TIMER, circuit.plan().protocols()))
              .encode());
    }
  }
}
