package io.tyet.files.yaml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.ComposerException;
import org.snakeyaml.engine.v2.parser.Parser;

/** Refuses a document while it is being read, before it can fill the heap or the stack. */
final class BoundedParser implements Parser {
  private static final int DEEPEST = 32;

  /** An alias counts as all that it stands for, and long text as several values. */
  private static final int MOST_VALUES = 100_000;

  private static final int CHARACTERS_PER_VALUE = 64;

  private final Parser parser;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Anchor, Integer> sizes = new HashMap<>();
  private int values;

  private record Open(Optional<Anchor> anchor, int valuesBefore) {}

  BoundedParser(Parser parser) {
    this.parser = parser;
  }

  @Override
  public boolean checkEvent(Event.ID id) {
    return parser.checkEvent(id);
  }

  @Override
  public Event peekEvent() {
    return parser.peekEvent();
  }

  @Override
  public boolean hasNext() {
    return parser.hasNext();
  }

  @Override
  public Event next() {
    Event event = parser.next();
    switch (event) {
      case AliasEvent alias -> {
        check(
            event,
            open.stream().noneMatch(each -> each.anchor.equals(alias.getAnchor())),
            "an anchor is used inside itself");
        values += sizes.getOrDefault(alias.getAlias(), 1);
      }
      case ScalarEvent scalar -> {
        begin(scalar);
        values += scalar.getValue().length() / CHARACTERS_PER_VALUE;
        end();
      }
      case CollectionStartEvent start -> begin(start);
      case CollectionEndEvent _ -> end();
      default -> {}
    }
    check(
        event,
        open.size() <= DEEPEST,
        "lists and mappings are nested more than " + DEEPEST + " deep");
    check(
        event,
        values <= MOST_VALUES,
        "there are more than " + MOST_VALUES + " values, counting what aliases repeat");
    return event;
  }

  private void begin(NodeEvent event) {
    open.push(new Open(event.getAnchor(), values++));
  }

  private void end() {
    Open closed = open.pop();
    closed.anchor.ifPresent(anchor -> sizes.put(anchor, values - closed.valuesBefore));
  }

  private static void check(Event event, boolean holds, String problem) {
    if (!holds) {
      throw new ComposerException(problem, event.getStartMark());
    }
  }
}
