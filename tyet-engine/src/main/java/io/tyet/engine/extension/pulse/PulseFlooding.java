package io.tyet.engine.extension.pulse;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.PduSigning;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.PulseEntries;
import io.tyet.wire.tlv.Tlv;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The update process for pulses (draft-ppsenak-lsr-igp-event-notification 3.3). */
final class PulseFlooding {
  private static final long MEMORY = 60_000;
  private static final int MOST_REMEMBERED = 20_000;
  private static final int MOST_OCTETS = 4_000_000;

  private final Context context;
  private final Supplier<RouterConfig> config;
  private final Supplier<List<Circuit>> circuits;
  private final SequencedMap<Key, Held> held = new LinkedHashMap<>();

  /** More IDs than can be used while one is remembered, at the highest rate. */
  private static final int IDS = 4_096;

  private long[] sequences = {};
  private int nextNumber;
  private int octets;

  /** Each scope has its own pulses, and a circuit scope has them for each link. */
  private record Key(Scope scope, LspId id, int link) {}

  /** A neighbour that has not acknowledged. */
  private record Waiter(Circuit circuit, Level level, MacAddress mac) {}

  /** A pulse, from its arrival until it is forgotten. One timer serves both retries and that. */
  private final class Held {
    final Key key;
    final Pulse pulse;
    final Set<Waiter> waiters = new LinkedHashSet<>();
    final long forgetAt = context.now() + MEMORY;
    final Timers.Timer timer = context.timers().create(this::wake);
    int tries;

    Held(Key key, Pulse pulse) {
      this.key = key;
      this.pulse = pulse;
    }

    void wake() {
      PulseConfig settings = config.get().pulses();
      waiters.removeIf(each -> each.circuit.upAdjacency(each.level, each.mac) == null);
      if (context.now() >= forgetAt) {
        forget(this);
      } else if (settings != null && !waiters.isEmpty() && tries++ <= settings.retries()) {
        send();
        timer.after(settings.retransmitInterval().toMillis());
      } else {
        waiters.forEach(each -> each.circuit.counters().count(Counter.PULSES_UNACKNOWLEDGED));
        waiters.clear();
        timer.at(forgetAt);
      }
    }

    private void send() {
      byte[] bytes = pulse.encode();
      Set<List<Object>> sent = new HashSet<>();
      for (Waiter each : waiters) {
        if (bytes.length <= each.circuit.plan().maxPduSize()
            && sent.add(
                List.of(each.circuit, each.circuit.isBroadcast() ? each.level : Level.L1))) {
          each.circuit.send(each.level, Counter.PULSES_SENT, bytes);
        }
      }
    }

    void heardFrom(Circuit circuit, MacAddress source) {
      waiters.removeIf(each -> each.circuit.equals(circuit) && each.mac.equals(source));
    }
  }

  PulseFlooding(Context context, Supplier<RouterConfig> config, Supplier<List<Circuit>> circuits) {
    this.context = context;
    this.config = config;
    this.circuits = circuits;
  }

  /** Floods a pulse of our own through a level, and tells whether a key allowed it. */
  boolean originate(Level level, List<Tlv> tlvs) {
    PduSigning signing = context.signingKeys().forPulse(level);
    if (signing == null) {
      return false;
    }
    sequences = sequences.length == 0 ? new long[IDS] : sequences;
    int number = nextNumber;
    nextNumber = (number + 1) % IDS;
    // From the clock, or neighbours that remember the last run would take this for old.
    sequences[number] =
        Math.max(sequences[number] + 1, context.timers().wallClock().getEpochSecond())
            & Lsp.MAX_SEQUENCE;
    Pulse pulse =
        Pulse.of(
            Scope.of(level),
            // These scopes have an ID with a number of two octets (RFC 7356 3.1).
            config.get().system().pseudonode(number >> 8).fragment(number & 0xFF),
            sequences[number],
            signing.before(tlvs));
    context.counters().count(Counter.PULSES_ORIGINATED);
    flood(signing.signer() == null ? pulse : pulse.signedBy(signing.signer()), null, null);
    return true;
  }

  /** Whether a pulse is later than any that is remembered under its ID. */
  boolean isNew(Circuit circuit, Pulse pulse) {
    Held known = held.get(key(pulse.scope(), pulse.entry().id(), circuit));
    return known == null || pulse.entry().sequence() > known.pulse.entry().sequence();
  }

  /**
   * Takes a pulse that has passed the acceptance tests at a level, and tells whether it is news.
   */
  boolean receive(Circuit circuit, Level level, MacAddress source, Pulse pulse) {
    boolean supported = pulse.scope().levels() != Levels.NONE;
    boolean news =
        supported
            && isNew(circuit, pulse)
            && !pulse.entry().id().system().equals(config.get().system());
    Held known = held.get(key(pulse.scope(), pulse.entry().id(), circuit));
    if (news) {
      flood(pulse, circuit, source);
    } else if (known != null && pulse.entry().sequence() < known.pulse.entry().sequence()) {
      return false;
    } else if (known != null) {
      known.heardFrom(circuit, source);
    }
    if (!supported) {
      circuit.report(
          Problem.Kind.PULSE_UNSUPPORTED,
          source,
          source + " sends pulses of the unknown scope " + pulse.scope());
    }
    PduSigning signing = context.signingKeys().forSnp(circuit.plan().settings(), level);
    if (signing != null) {
      circuit.send(
          level,
          Counter.PULSE_ACKS_SENT,
          signing.sign(
              new PulseAck(
                  Header.DEFAULT,
                  pulse.scope(),
                  !supported,
                  config.get().system().node(),
                  signing.before(List.of(new PulseEntries(List.of(pulse.entry())))))));
    }
    return news;
  }

  void receive(Circuit circuit, MacAddress source, PulseAck ack) {
    if (ack.unsupported()) {
      // RFC 7356 4.2
      held.values().stream()
          .filter(each -> each.key.scope.equals(ack.scope()))
          .forEach(each -> each.heardFrom(circuit, source));
      circuit.report(
          Problem.Kind.PULSE_UNSUPPORTED,
          source,
          source + " does not flood pulses of scope " + ack.scope());
    }
    for (PulseEntries.Entry entry : ack.entries()) {
      Held known = held.get(key(ack.scope(), entry.id(), circuit));
      if (known != null && known.pulse.entry().equals(entry)) {
        known.heardFrom(circuit, source);
      }
    }
  }

  void close() {
    List.copyOf(held.values()).forEach(this::forget);
  }

  private void forget(Held entry) {
    held.remove(entry.key);
    entry.timer.cancel();
    octets -= entry.pulse.encode().length;
  }

  /** Only those who are neighbours now get it: pulses are never synchronised. */
  private void flood(Pulse pulse, @Nullable Circuit arrivedOn, @Nullable MacAddress sender) {
    Held entry = new Held(key(pulse.scope(), pulse.entry().id(), arrivedOn), pulse);
    Optional.ofNullable(held.get(entry.key)).ifPresent(this::forget);
    held.put(entry.key, entry);
    octets += pulse.encode().length;
    while (held.size() > MOST_REMEMBERED || octets > MOST_OCTETS) {
      forget(held.firstEntry().getValue());
    }
    for (Circuit circuit : pulse.scope().isCircuit() ? List.<Circuit>of() : circuits.get()) {
      for (Level level : pulse.scope().levels().list()) {
        // On the LAN that it came by, the sender cannot have given it to the routers of a level
        // that it lacks.
        if (!circuit.equals(arrivedOn)
            || (sender != null && circuit.upAdjacency(level, sender) == null)) {
          circuit
              .upAdjacencies(level)
              .forEach(each -> entry.waiters.add(new Waiter(circuit, level, each.facts().mac())));
        }
      }
    }
    entry.wake();
  }

  private static Key key(Scope scope, LspId id, @Nullable Circuit circuit) {
    return new Key(
        scope, id, scope.isCircuit() && circuit != null ? circuit.plan().link().index() : 0);
  }
}
