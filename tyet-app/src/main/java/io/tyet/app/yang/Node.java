package io.tyet.app.yang;

import io.tyet.app.control.Rows;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A YANG container or list entry. What would be empty is left out. */
final class Node {
  private final Map<String, Object> members = new LinkedHashMap<>();

  Node put(String name, @Nullable Object value) {
    Object plain = value == null ? null : plain(value);
    if (plain != null
        && !(plain instanceof List<?> list && list.isEmpty())
        && !(plain instanceof Map<?, ?> map && map.isEmpty())) {
      members.put(name, plain);
    }
    return this;
  }

  /** A container that has one member. */
  Node put(String container, String name, @Nullable Object value) {
    return put(container, new Node().put(name, value));
  }

  /** Counters of 32 bits wrap. */
  Node count(String name, @Nullable Long value) {
    return put(name, value == null ? 0 : value & 0xFFFFFFFFL);
  }

  Map<String, Object> members() {
    return members;
  }

  private static Object plain(Object value) {
    return switch (value) {
      case Number _, Boolean _, Rows _ -> value;
      case Node node -> node.members;
      case Collection<?> items -> items.stream().map(Node::plain).toList();
      case Level level -> level.number();
      case Levels levels -> levels == Levels.BOTH ? "level-all" : "level-" + levels;
      case Bandwidth rate ->
          Float.toHexString(Float.intBitsToFloat(rate.toWire())).replace("0x0.0p0", "0x0p0");
      default -> value.toString();
    };
  }
}
