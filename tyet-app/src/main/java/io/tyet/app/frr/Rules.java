package io.tyet.app.frr;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;

/** The forms of command that one kind of section has, and what each does to the draft. */
final class Rules {
  private final Draft draft;
  private final Map<String, BiConsumer<Line, Matcher>> actions = new LinkedHashMap<>();

  Rules(Draft draft) {
    this.draft = draft;
  }

  Rules on(String form, BiConsumer<Line, Matcher> action) {
    actions.put(form, action);
    return this;
  }

  /** For a command that asks for what Tyet does anyway. */
  Rules usual(String form) {
    return on(form, (_, _) -> {});
  }

  Rules omit(String form, String reason) {
    return on(form, (line, _) -> draft.omit(line, reason));
  }

  void apply(Line line, String otherwise) {
    for (Map.Entry<String, BiConsumer<Line, Matcher>> rule : actions.entrySet()) {
      Matcher parts = line.match(rule.getKey());
      if (parts != null) {
        rule.getValue().accept(line, parts);
        return;
      }
    }
    draft.omit(line, otherwise);
  }
}
