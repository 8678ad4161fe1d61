package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a TLV, a sub-TLV or one of their entries says, as named fields in order. The same
 * description serves text and JSON. A field holds a number, a word, one of the protocol's own
 * types, another description, or a list of those.
 */
public final class Description {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final Set<String> repeated = new HashSet<>();

  private Description() {}

  /** Starts with the fields {@code type} and {@code name}. */
  public static Description of(Tlv tlv, String name) {
    return new Description().put("type", tlv.type()).put("name", name);
  }

  /** Starts with no field. */
  public static Description entry() {
    return new Description();
  }

  /** A sub-TLV that has a meaning, whose octets are kept beside it. */
  static Description ofSubTlv(Tlv tlv, String name) {
    return of(tlv, name).putRepeated("value", tlv.value());
  }

  /** A sub-TLV that has no meaning here. */
  static Description ofUnknownSubTlv(Tlv tlv) {
    return of(tlv, "unknown").put("value", tlv.value());
  }

  public Description put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Leaves out a field that would be null, false or empty. */
  public Description putIfSet(String name, @Nullable Object value) {
    boolean isSet =
        switch (value) {
          case null -> false;
          case Boolean flag -> flag;
          case Collection<?> items -> !items.isEmpty();
          case Octets octets -> !octets.isEmpty();
          default -> true;
        };
    return isSet ? put(name, value) : this;
  }

  /** Adds a field {@code entries}, with a description of each. */
  public <E> Description putEntries(List<E> entries, Function<E, Description> describe) {
    return put("entries", entries.stream().map(describe).toList());
  }

  /** Adds octets whose meaning other fields give. Programs get them, and people are spared them. */
  public Description putRepeated(String name, Octets octets) {
    repeated.add(name);
    return put(name, octets);
  }

  /** Every field. */
  public Map<String, @Nullable Object> fields() {
    return Collections.unmodifiableMap(fields);
  }

  /** Whether a field only repeats what others say. */
  public boolean isRepeated(String name) {
    return repeated.contains(name);
  }

  /** Adds a field {@code topology}, unless that is the standard one. */
  Description putTopology(int id) {
    return id == 0 ? this : put("topology", MultiTopology.name(id));
  }

  Description putScope(ScopedTlv tlv) {
    return put("scope", tlv.domainWide() ? "domain" : "area").putIfSet("down", tlv.down());
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
