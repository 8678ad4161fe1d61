package io.tyet.sim;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.SharedLsps;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.MacAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** Routers, the segments between them, and the clock that they share. */
public final class Network {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  private static final long NO_TIME = Long.MIN_VALUE;

  final SharedLsps lsps = new SharedLsps();
  private final RandomGenerator random;

  /** What is to be done at each moment, in the order in which it was asked for. */
  private final NavigableMap<Long, Queue<Runnable>> tasks = new TreeMap<>();

  /**
   * The moment that was last asked for, and its tasks, since most in a row are for the same one.
   */
  private long latestTime = NO_TIME;

  private Queue<Runnable> latestTasks = new ArrayDeque<>();
  private final Map<String, Router> routers = new LinkedHashMap<>();
  private long now;

  private long macs;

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
      while (!tasks.isEmpty() && tasks.firstKey() <= now) {
        long time = tasks.firstKey();
        Queue<Runnable> due = requireNonNull(tasks.get(time));
        while (!due.isEmpty()) {
          due.remove().run();
        }
        tasks.remove(time, due);
        latestTime = NO_TIME;
      }
      if (condition.getAsBoolean()) {
        return true;
      }
      if (now == end) {
        return false;
      }
      now = tasks.isEmpty() ? end : Math.min(end, tasks.firstKey());
    }
  }

  void at(long time, Runnable action) {
    if (time != latestTime) {
      latestTime = time;
      latestTasks = tasks.computeIfAbsent(time, _ -> new ArrayDeque<>());
    }
    latestTasks.add(action);
  }

  RandomGenerator random() {
    return random;
  }

  /** Locally administered addresses, each higher than the last. */
  MacAddress newMac() {
    return new MacAddress(0x020000000000L + ++macs);
  }
}
