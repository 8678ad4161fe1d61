package io.tyet.linux.bfd;

import io.tyet.engine.Engine;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Gives an engine its BFD sessions. It has the port and the thread only while some interface has
 * BFD.
 */
public final class BfdService implements AutoCloseable {
  private static final long NEVER = Long.MAX_VALUE;

  /** How often, in ms, a port that another daemon holds is tried again. */
  private static final long RETRY = 5_000;

  private final RandomGenerator seeds;
  private final SystemStatus status;
  private final Runnable wakeOwner;
  private @Nullable BfdLoop loop;
  private @Nullable List<BfdPeer> peers;
  private Set<Integer> scopes = Set.of();
  private boolean wanted;
  private long retryAt = NEVER;

  public BfdService(long seed, SystemStatus status, Runnable wakeOwner) {
    this.seeds = new SplittableRandom(seed).split();
    this.status = status;
    this.wakeOwner = wakeOwner;
  }

  /**
   * Takes the indexes of the VRF devices in which some interface has BFD, with 0 for outside any.
   */
  public void configure(Set<Integer> wantedScopes) {
    if (wantedScopes.equals(scopes)) {
      return;
    }
    scopes = new TreeSet<>(wantedScopes);
    wanted = !scopes.isEmpty();
    retryAt = wanted ? 0 : NEVER;
    if (!wanted) {
      status.report("bfd", null, null);
    }
  }

  /** When {@link #deliver} must be called, even if nothing wakes the owner. */
  public long deadline() {
    return retryAt;
  }

  /**
   * Tells the engine whether there is BFD, and how its sessions have changed. Gives whether any
   * has.
   */
  public boolean deliver(Engine engine, long now) throws IOException {
    if (now >= retryAt) {
      close();
      open();
      retryAt = loop == null ? now + RETRY : NEVER;
      engine.setBfdAvailable(loop != null, now);
    } else if (!wanted) {
      close();
    }
    List<BfdStatus> changes = loop == null ? List.of() : loop.takeChanges();
    changes.forEach(change -> engine.updateBfd(change, now));
    return !changes.isEmpty();
  }

  /** Runs the sessions that the engine now wants. */
  public void follow(Engine engine) {
    if (loop != null && !engine.bfdPeers().equals(peers)) {
      peers = engine.bfdPeers();
      loop.follow(peers);
    }
  }

  @Override
  public void close() throws IOException {
    BfdLoop running = loop;
    loop = null;
    peers = null;
    if (running != null) {
      running.close();
    }
  }

  private void open() {
    List<Listener> listeners = new ArrayList<>();
    try {
      for (Udp family : Udp.values()) {
        for (int scope : scopes) {
          listen(family, scope, listeners);
        }
      }
      loop = new BfdLoop(listeners, seeds.nextLong(), status, wakeOwner);
      status.report("bfd", null, null);
    } catch (SystemError e) {
      listeners.forEach(Listener::close);
      status.report(
          "bfd",
          null,
          (e.errno() == SystemError.EADDRINUSE
                  ? "another daemon, such as FRR's bfdd or BIRD, holds the BFD port 3784"
                  : "the BFD port cannot be opened (" + e.getMessage() + ")")
              + "; routing goes on without BFD until it is free");
    }
  }

  /** A kernel may have been started without IPv6. */
  private void listen(Udp family, int scope, List<Listener> listeners) throws SystemError {
    try {
      listeners.add(new Listener(family, scope, scopes.size() > 1 && scopes.contains(0)));
    } catch (SystemError e) {
      if (e.errno() != SystemError.EAFNOSUPPORT) {
        throw e;
      }
    }
  }
}
