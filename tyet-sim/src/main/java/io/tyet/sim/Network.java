package io.tyet.sim;

import io.tyet.engine.SharedLsps;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.MacAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** Routers, the segments between them, and the clock that they share. */
public final class Network {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  final SharedLsps lsps = new SharedLsps();
  private final RandomGenerator random;
  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::time).thenComparingLong(Task::order));
  private final Map<String, Router> routers = new LinkedHashMap<>();
  private long now;
  private long scheduled;
  private long macs;

  private record Task(long time, long order, Runnable action) {}

  public Network(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The virtual time, in milliseconds from the start. */
  public long now() {
    return now;
  }

  /** The date on the routers' clocks. Every run starts at the same one. */
  public Instant wallClock() {
    return START.plusMillis(now);
  }

  /** Adds a router, running, with a loopback interface named {@code lo} and no other. */
  public Router addRouter(String name, RouterConfig config) {
    if (routers.containsKey(name)) {
      throw new IllegalArgumentException("there is a router named " + name + " already");
    }
    Router router = new Router(this, name, config);
    routers.put(name, router);
    router.start();
    return router;
  }

  public Router router(String name) {
    if (!routers.containsKey(name)) {
      throw new IllegalArgumentException("there is no router named " + name);
    }
    return routers.get(name);
  }

  public List<Router> routers() {
    return List.copyOf(routers.values());
  }

  /** Adds an Ethernet segment with nothing on it. */
  public Segment addSegment() {
    return new Segment(this);
  }

  /** Runs an action when so much virtual time has passed. */
  public void after(Duration delay, Runnable action) {
    at(now + delay.toMillis(), action);
  }

  public void run(Duration time) {
    runUntil(() -> false, time);
  }

  /**
   * Runs until a condition holds between two moments, and tells whether it did within the limit.
   */
  public boolean runUntil(BooleanSupplier condition, Duration limit) {
    long end = now + limit.toMillis();
    while (true) {
      while (!tasks.isEmpty() && tasks.element().time <= now) {
        tasks.remove().action.run();
      }
      if (condition.getAsBoolean()) {
        return true;
      }
      if (now == end) {
        return false;
      }
      now = tasks.isEmpty() ? end : Math.min(end, tasks.element().time);
    }
  }

  void at(long time, Runnable action) {
    tasks.add(new Task(time, scheduled++, action));
  }

  RandomGenerator random() {
    return random;
  }

  /** Locally administered addresses, each higher than the last. */
  MacAddress newMac() {
    return new MacAddress(0x020000000000L + ++macs);
  }
}
