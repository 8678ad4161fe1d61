package io.tyet.linux;

import io.tyet.engine.Engine;
import io.tyet.engine.model.Event;
import io.tyet.linux.link.LinkMonitor;
import io.tyet.wire.pdu.Frame;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Those who hear of a router's events: its listener, its watchers, and its own history. */
final class Audience {
  private static final int MOST_UNRECORDED = 1_000;

  private final Consumer<Event> listener;
  private final List<EventStream> streams = new CopyOnWriteArrayList<>();
  private final Map<EventStream, String> taps = new ConcurrentHashMap<>();

  /** Events from other threads than the router's, which it has yet to put in the history. */
  private final Queue<Event> unrecorded = new ArrayBlockingQueue<>(MOST_UNRECORDED);

  Audience(Consumer<Event> listener) {
    this.listener = listener;
  }

  boolean wantsDetails() {
    return !streams.isEmpty();
  }

  EventStream watch() {
    EventStream stream = new EventStream(streams::remove);
    streams.add(stream);
    return stream;
  }

  EventStream watchFrames(String interfaceName) {
    EventStream stream = new EventStream(taps::remove);
    taps.put(stream, interfaceName);
    return stream;
  }

  /** Tells of an event that did not come from the engine. Any thread may. */
  void announce(Event event) {
    listener.accept(event);
    var _ = unrecorded.offer(event);
  }

  void hearFrom(Engine engine) {
    for (Event event = engine.pollEvent(); event != null; event = engine.pollEvent()) {
      if (!event.isDetail()) {
        listener.accept(event);
      }
      offer(event);
    }
    for (Event event = unrecorded.poll(); event != null; event = unrecorded.poll()) {
      engine.record(event);
      offer(event);
    }
  }

  void frame(LinkMonitor links, int link, boolean sent, Frame frame) {
    if (!taps.isEmpty()) {
      taps.forEach((stream, name) -> {
        if (name.equals(links.name(link))) {
          stream.offer(new FrameSeen(name, sent, frame, Instant.now()));
        }
      });
    }
  }

  private void offer(Event event) {
    for (EventStream stream : streams) {
      stream.offer(event);
    }
  }
}
