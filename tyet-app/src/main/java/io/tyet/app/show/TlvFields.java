package io.tyet.app.show;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.Description;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the TLVs' own descriptions into JSON and text. */
public final class TlvFields {
  private TlvFields() {}

  static Fields of(Tlv tlv, Hostnames names) {
    return new Fields().putAll(withHostnames(tlv, names));
  }

  /** A line for each TLV, and one for each of its entries. */
  public static String text(List<Tlv> tlvs, Hostnames names) {
    StringBuilder text = new StringBuilder();
    for (Tlv tlv : tlvs) {
      Description description = withHostnames(tlv, names);
      text.append("  ").append(words(description)).append('\n');
      entries(description).forEach(entry -> text.append("    ").append(words(entry)).append('\n'));
    }
    return text.toString();
  }

  /** Such as {@code te-router-id (11): 192.0.2.1}, without the entries. */
  public static String words(Description description) {
    Fields shown = new Fields();
    description
        .fields()
        .forEach((name, value) -> {
          if (!description.isRepeated(name) && !name.equals("entries")) {
            shown.put(
                name.replaceFirst("-[um]s$", ""),
                value instanceof List<?> items
                    ? items.stream().map(item -> forPeople(name, item)).toList()
                    : forPeople(name, value));
          }
        });
    Map<String, @Nullable Object> fields = shown.map();
    if (!fields.containsKey("name")) {
      return Fields.words(fields);
    }
    return fields.remove("name")
        + " ("
        + fields.remove("type")
        + ")"
        + (fields.isEmpty() ? "" : ": " + Fields.words(fields));
  }

  /** An entry that starts with a neighbour gets that router's name next. */
  private static Description withHostnames(Tlv tlv, Hostnames names) {
    Description description = tlv.describe();
    List<Description> entries = entries(description);
    return entries.isEmpty()
        ? description
        : description.putEntries(
            entries,
            entry -> {
              if (!(entry.fields().get("neighbor") instanceof NodeId node)) {
                return entry;
              }
              Description named =
                  Description.entry()
                      .put("neighbor", node)
                      .putIfSet("hostname", names.find(node.system()));
              entry.fields().forEach(named::put);
              return named;
            });
  }

  private static List<Description> entries(Description description) {
    return description.fields().get("entries") instanceof List<?> items
        ? items.stream().map(Description.class::cast).toList()
        : List.of();
  }

  /** Text gives units, which JSON has in the names of its fields or in the manual. */
  private static @Nullable Object forPeople(String name, @Nullable Object value) {
    return switch (value) {
      case Description inner -> words(inner);
      case Long bits when name.endsWith("bandwidth") -> new Bandwidth(bits);
      case Number time when name.matches(".*-[um]s") -> time + name.substring(name.length() - 2);
      case null, default -> value;
    };
  }
}
