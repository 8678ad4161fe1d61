package io.tyet.engine.flooding;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.FloodingConfig;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.tlv.FloodingParameters;
import java.util.List;
import java.util.Objects;

/**
 * Decides when a circuit may send its next LSP (RFC 9681 6). What neighbours advertise is a
 * ceiling. Beneath it a congestion window opens with each acknowledgement, and a steady floor rate
 * serves neighbours that acknowledge late or, on a LAN, never. Retransmissions shrink both.
 */
final class Pacer {
  private static final int LEAST_WINDOW = FloodingConfig.LSPS_PER_PSNP + 1;

  /** In microseconds: the interval of ISO 10589, which any router can take. */
  private static final long SLOWEST = 33_000;

  /** Losses within so many ms are one sign of congestion. */
  private static final long LOSS_EPISODE = 1_000;

  private final Circuit circuit;
  private final Level level;
  private final Allowance ceiling = new Allowance();
  private final Allowance floor = new Allowance();
  private long mostInFlight;
  private long widest;
  private long congestionWindow = -1;
  private int slowdown;
  private long lastLoss = Long.MIN_VALUE / 2;

  /** A burst and then a rate, kept as the time in microseconds by which all is paid for. */
  private static final class Allowance {
    long burst;
    long interval;
    long paidBy = Long.MIN_VALUE / 2;

    long next() {
      return Math.ceilDiv(paidBy - (burst - 1) * interval, 1000);
    }

    /** A debt run up at a slower pace must not outlast that pace. */
    void forgive(long now) {
      paidBy = Math.min(paidBy, now * 1000 + burst * interval);
    }

    void spend(long now) {
      paidBy = Math.max(paidBy, now * 1000) + interval;
    }
  }

  Pacer(Circuit circuit, Level level) {
    this.circuit = circuit;
    this.level = level;
  }

  /** Takes the most careful of the neighbours' values, parameter by parameter (4.7). */
  void follow(long now) {
    FloodingConfig.Pace assumed = circuit.plan().flooding().assumed();
    List<FloodingParameters> said =
        circuit.upAdjacencies(level).stream().map(Adjacency::floodingParameters).toList();
    floor.burst =
        Math.clamp(
            said.stream()
                .mapToLong(each -> Objects.requireNonNullElse(each.burst(), (long) assumed.burst()))
                .min()
                .orElse(1),
            1,
            0xFFFF);
    long interval =
        said.stream()
            .mapToLong(
                each -> Objects.requireNonNullElse(each.interval(), (long) assumed.interval()))
            .max()
            .orElse(0);
    floor.interval = Math.max(interval, Math.min(SLOWEST, interval << slowdown));
    boolean limited =
        said.stream().anyMatch(each -> each.burst() != null || each.interval() != null);
    ceiling.burst = floor.burst;
    ceiling.interval = limited ? interval : 0;
    Long window = circuit.isBroadcast() || said.isEmpty() ? null : said.getFirst().window();
    mostInFlight = window == null ? Long.MAX_VALUE : Math.max(1, window);
    widest = circuit.isBroadcast() ? 0 : window == null ? assumed.window() : mostInFlight;
    congestionWindow = Math.min(widest, congestionWindow < 0 ? floor.burst : congestionWindow);
    floor.burst = Math.max(Math.min(floor.burst, LEAST_WINDOW), floor.burst >> slowdown);
    floor.forgive(now);
    ceiling.forgive(now);
  }

  /** When an LSP may next be sent, with so many unacknowledged. */
  long next(int inFlight) {
    if (inFlight >= mostInFlight) {
      return Timers.NEVER;
    }
    return inFlight < congestionWindow ? ceiling.next() : Math.max(ceiling.next(), floor.next());
  }

  /** CSNPs are not acknowledged, so they go at the floor rate. */
  long nextCsnp() {
    return floor.next();
  }

  void sent(long now) {
    ceiling.spend(now);
    if (floor.next() <= now) {
      floor.spend(now);
    }
  }

  /** The window grows only under pressure (6.2.2.1), and after a loss only once that has passed. */
  void acknowledged(long now, boolean pressure) {
    if (now - lastLoss > LOSS_EPISODE) {
      congestionWindow = Math.min(widest, congestionWindow + (pressure ? 2 : 0));
      if (slowdown > 0
          && now - lastLoss > 2 * circuit.plan().settings().retransmitInterval().toMillis()) {
        slowdown = 0;
        follow(now);
      }
    }
  }

  void lost(long now) {
    if (now - lastLoss >= LOSS_EPISODE) {
      lastLoss = now;
      congestionWindow = Math.max(LEAST_WINDOW, congestionWindow / 2);
      slowdown = Math.min(slowdown + 1, Short.SIZE);
      follow(now);
    }
  }
}
