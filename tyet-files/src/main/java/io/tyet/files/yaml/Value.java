package io.tyet.files.yaml;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.InvalidSettingException;
import io.tyet.files.model.FileException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A value in a YAML file, which knows where it is. */
public final class Value {
  private static final int LONGEST_MESSAGE = 1_000;
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h|d|)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms",
          1L,
          "s",
          1000L,
          "",
          1000L,
          "m",
          60_000L,
          "min",
          60_000L,
          "h",
          3_600_000L,
          "d",
          86_400_000L);

  private final Path file;
  private final Set<String> warnings;
  private final String path;
  private final Node position;
  private final Node node;
  private final Map<Class<?>, Object> scope;

  /** Makes something of a value. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Value value) throws FileException;
  }

  /** Makes settings, which may be refused. */
  @FunctionalInterface
  public interface Maker<T> {
    T make() throws FileException;
  }

  Value(Path file, Node root) {
    this(file, new LinkedHashSet<>(), Map.of(), "", root, root);
  }

  private Value(
      Path file,
      Set<String> warnings,
      Map<Class<?>, Object> scope,
      String path,
      Node position,
      Node node) {
    this.warnings = warnings;
    this.scope = scope;
    this.file = file;
    this.path = path;
    this.position = position;
    this.node = node;
  }

  public Path file() {
    return file;
  }

  /** This value, with something that it and all the values inside it can refer to. */
  public Value with(Object fact) {
    Map<Class<?>, Object> wider = new HashMap<>(scope);
    wider.put(fact.getClass(), fact);
    return new Value(file, warnings, wider, path, position, node);
  }

  /** What was given to {@link #with}, here or further out. */
  public <T> T fact(Class<T> type) {
    return type.cast(requireNonNull(scope.get(type), type.getName()));
  }

  public FileException error(String cause) {
    int line = position.getStartMark().map(Mark::getLine).orElse(0) + 1;
    return new FileException(
        file + ":" + line + ": " + printable(path.isEmpty() ? cause : path + ": " + cause));
  }

  /** Notes something unwise that does not stop the file from being used. */
  public void warn(String warning) {
    warnings.add(printable(warning));
  }

  /** The warnings about the whole file, so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  public boolean isScalar() {
    return node instanceof ScalarNode;
  }

  /** Whether nothing follows the key. */
  public boolean isEmpty() {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && Set.of("", "~", "null").contains(scalar.getValue());
  }

  public String text() throws FileException {
    if (!(node instanceof ScalarNode scalar)) {
      throw error("expected a single value, not a " + (isMapping() ? "mapping" : "list"));
    }
    if (scalar.getValue().isEmpty()) {
      throw error("a value is missing");
    }
    return scalar.getValue();
  }

  /** The text as a parser reads it, whose {@link IllegalArgumentException} gives the cause. */
  public <T> T as(Function<String, T> parser) throws FileException {
    try {
      return parser.apply(text().strip());
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public long number() throws FileException {
    String text = text().strip();
    if (text.matches("0[xX]\\p{XDigit}{1,15}")) {
      return Long.parseLong(text.substring(2), 16);
    }
    if (!text.matches("[-+]?\\d{1,18}")) {
      throw error("expected a whole number, not '" + text + "'");
    }
    return Long.parseLong(text);
  }

  public int integer() throws FileException {
    long number = number();
    if (number != (int) number) {
      throw error(number + " is out of range");
    }
    return (int) number;
  }

  public int integer(int least, int most) throws FileException {
    long number = number();
    if (number < least || number > most) {
      throw error("must be from " + least + " to " + most + ", not " + number);
    }
    return (int) number;
  }

  public boolean bool() throws FileException {
    return switch (word()) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error("expected true or false, not '" + text() + "'");
    };
  }

  /** A time such as {@code 50ms} or {@code 2m}. A bare number is seconds. */
  public Duration time() throws FileException {
    Matcher time = TIME.matcher(word());
    if (!time.matches()) {
      throw error("expected a time such as 50ms, 10s or 2m, not '" + text() + "'");
    }
    BigDecimal millis =
        new BigDecimal(time.group(1))
            .multiply(BigDecimal.valueOf(requireNonNull(MILLIS.get(time.group(2)))));
    if (millis.stripTrailingZeros().scale() > 0) {
      throw error("a time cannot be finer than a millisecond");
    }
    return Duration.ofMillis(millis.longValue());
  }

  /** One of some words, in any letter case. */
  public <T> T oneOf(Map<String, T> choices) throws FileException {
    T choice = choices.get(word());
    if (choice == null) {
      throw error(
          "expected one of "
              + String.join(", ", new TreeSet<>(choices.keySet()))
              + ", not '"
              + text()
              + "'");
    }
    return choice;
  }

  /** One of an enum's constants, as {@link Names#of} spells them. */
  public <T extends Enum<T>> T oneOf(Class<T> type) throws FileException {
    return oneOf(
        EnumSet.allOf(type).stream().collect(Collectors.toMap(Names::of, constant -> constant)));
  }

  /** The items of a list. Any other value is a list of one, and nothing is a list of none. */
  public List<Value> items() {
    if (!(node instanceof SequenceNode list)) {
      return isEmpty() ? List.of() : List.of(this);
    }
    return IntStream.range(0, list.getValue().size())
        .mapToObj(i ->
            new Value(
                file,
                warnings,
                scope,
                path + "[" + i + "]",
                list.getValue().get(i),
                list.getValue().get(i)))
        .toList();
  }

  public <T> List<T> list(Reader<T> reader) throws FileException {
    List<T> items = new ArrayList<>();
    for (Value item : items()) {
      items.add(reader.read(item));
    }
    return items;
  }

  /** A list that may not be empty, for a place where an empty one would match everything. */
  public <T> List<T> someOf(Reader<T> reader) throws FileException {
    if (items().isEmpty()) {
      throw error("list at least one");
    }
    return list(reader);
  }

  /** The entries of a mapping, in the file's order. Nothing is a mapping with none. */
  public Map<String, Value> entries() throws FileException {
    Map<String, Value> entries = new LinkedHashMap<>();
    if (isEmpty()) {
      return entries;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw error("expected settings in the form 'name: value'");
    }
    for (NodeTuple entry : mapping.getValue()) {
      String key =
          new Value(file, warnings, scope, path, entry.getKeyNode(), entry.getKeyNode()).text();
      Value value =
          new Value(
              file,
              warnings,
              scope,
              path.isEmpty() ? key : path + "." + key,
              entry.getKeyNode(),
              entry.getValueNode());
      if (entries.put(key, value) != null) {
        throw value.error("is given twice");
      }
    }
    return entries;
  }

  /** This mapping, with those entries of another that it lacks. */
  public Value over(Value base) throws FileException {
    Set<String> own = entries().keySet();
    List<NodeTuple> all =
        new ArrayList<>(node instanceof MappingNode mapping ? mapping.getValue() : List.of());
    MappingNode other = (MappingNode) base.node;
    other.getValue().stream()
        .filter(entry -> !own.contains(((ScalarNode) entry.getKeyNode()).getValue()))
        .forEach(all::add);
    return new Value(
        file,
        warnings,
        scope,
        path,
        position,
        new MappingNode(other.getTag(), all, other.getFlowStyle()));
  }

  /** Runs a constructor of settings, and points at the line of the one that it refuses. */
  public <T> T check(Maker<T> constructor) throws FileException {
    try {
      return constructor.make();
    } catch (InvalidSettingException e) {
      Value at = this;
      List<String> rest = new ArrayList<>(e.path());
      while (!rest.isEmpty()) {
        Value child = at.child(rest.getFirst());
        if (child == null) {
          break;
        }
        at = child;
        rest.removeFirst();
      }
      throw at.error(rest.isEmpty() ? e.reason() : String.join(".", rest) + ": " + e.reason());
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** The value as maps, lists and strings, for writing elsewhere once it has been checked. */
  public Object plain() throws FileException {
    if (node instanceof SequenceNode) {
      return list(Value::plain);
    }
    if (node instanceof ScalarNode && !isEmpty()) {
      return text();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (Map.Entry<String, Value> entry : entries().entrySet()) {
      map.put(entry.getKey(), entry.getValue().plain());
    }
    return map;
  }

  static String printable(String text) {
    String brief =
        text.length() <= LONGEST_MESSAGE
            ? text
            : text.substring(0, LONGEST_MESSAGE / 2)
                + " ... "
                + text.substring(text.length() - LONGEST_MESSAGE / 2);
    return brief.replaceAll("\\p{Cc}", "?");
  }

  private @Nullable Value child(String key) throws FileException {
    if (isMapping()) {
      return entries().get(key);
    }
    return key.matches("\\d+") && Integer.parseInt(key) < items().size()
        ? items().get(Integer.parseInt(key))
        : null;
  }

  private String word() throws FileException {
    return text().strip().toLowerCase(Locale.ROOT);
  }
}
