package io.tyet.engine.process;

import io.tyet.engine.adjacency.SystemLinks;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.bfd.BfdSessions;
import io.tyet.engine.extension.segment.AdjacencySlots;
import io.tyet.engine.lsdb.LspPool;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Identity;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.Transmission;
import io.tyet.engine.rib.ForeignRoutes;
import io.tyet.engine.runtime.Postponed;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.ExtendedSequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What all instances in an engine have in common: the machine, and the operator's commands. */
public final class SharedState {
  public final Timers timers;
  public final Postponed postponed = new Postponed();
  final RandomGenerator random;
  public final List<RouteChange> departures = new ArrayList<>();
  public final SystemLinks links = new SystemLinks();
  public final History history;

  /** The settings as they were given, with every instance. */
  public @Nullable RouterConfig given;

  /** Nanoseconds of real time, which only reports use. */
  public LongSupplier stopwatch = () -> 0;

  final Consumer<Transmission> frames;
  public final Consumer<Event> events;
  public final Map<IpPrefix, ForeignRoutes> foreignRoutes = new LinkedHashMap<>();
  public final BfdSessions bfd;
  public final RouterIds routerIds;
  public final AdjacencySlots adjacencySlots;
  public GracefulRestart gracefulRestart = GracefulRestart.DEFAULT;

  /** Whether the routes of an earlier run were still forwarding at the start. */
  public boolean forwardingKept;

  /** Whether the owner is still reporting the routes that the kernel had at the start. */
  public boolean foreignRoutesPending;

  public Maintenance maintenance = Maintenance.NONE;
  public boolean watched;
  public @Nullable LspPool pool;
  public long calculations;

  /** Null while it has to be worked out anew. */
  public @Nullable Set<NextHop> liveNextHops;

  @Nullable Identity identity;

  private ExtendedSequence sequence;

  public SharedState(Boot boot, long now, Consumer<Transmission> frames, Consumer<Event> events) {
    this.timers = new Timers(now, boot.wallClock());
    this.random = new SplittableRandom(boot.seed());
    this.sequence = new ExtendedSequence(boot.session(), 0);
    this.identity = boot.identity();
    this.frames = frames;
    this.history = new History(timers);
    this.events =
        event -> {
          history.add(event);
          events.accept(event);
        };
    this.bfd = new BfdSessions(this.events);
    this.adjacencySlots = new AdjacencySlots(this.events);
    this.routerIds = new RouterIds(links.all.values(), this.events);
  }

  /** One rising number serves every instance, circuit and kind of PDU (RFC 7602 3). */
  ExtendedSequence nextSequence() {
    sequence = sequence.next();
    return sequence;
  }
}
