package io.tyet.files.form;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The forms of single values. A range that is given here is stated in the schema and the manual.
 * The engine enforces it, for files and programs alike, and a test holds the two together.
 */
public final class Forms {
  public static final long MOST_32_BITS = 0xFFFFFFFFL;

  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final String IPV4 = "(" + OCTET + "\\.){3}" + OCTET;
  private static final String IPV6 = ipv6Pattern();
  private static final String SECONDS = "\\d{1,9}(\\.\\d{1,3})? ?";
  private static final String WITH_UNIT = "\\d{1,9} ?ms|" + SECONDS + "(s|m|min|h|d)";
  private static final Pattern DELAY = Pattern.compile("(\\d{1,8}(?:\\.\\d{1,6})?) ?(us|µs|ms|s)");

  public static final Form<String> TEXT =
      Form.of(
          "text",
          Value::text,
          text -> text,
          JsonSchema.of("type", List.of("string", "number", "boolean"), "minLength", 1));
  public static final Form<Boolean> FLAG =
      Form.of(
              "`true` or `false`",
              Value::bool,
              flag -> flag,
              JsonSchema.of("enum", List.of(true, false, "yes", "no", "on", "off")))
          .named("flag");
  public static final Form<Octets> HEX =
      Form.of(
          "hexadecimal digits",
          Forms::hex,
          Octets::toString,
          JsonSchema.matching("([0-9a-fA-F]{2})+"));
  public static final Form<IpAddress> ADDRESS =
      parsed("an address", IpAddress::parse, IPV4 + "|" + IPV6).named("address");
  public static final Form<IpPrefix> PREFIX =
      parsed(
              "a prefix",
              IpPrefix::parse,
              IPV4 + "/(3[0-2]|[12]?\\d)|(" + IPV6 + ")/(12[0-8]|1[01]\\d|\\d?\\d)")
          .named("prefix");
  public static final Form<Bandwidth> BANDWIDTH =
      Form.of(
              "a rate such as `10Gbps`",
              value -> value.as(Bandwidth::parse),
              Bandwidth::toString,
              JsonSchema.anyOf(
                  JsonSchema.of("const", 0),
                  JsonSchema.matching("0|\\d{1,18}(\\.\\d{1,12})? ?[kKmMgGtT]?(bps|bit/s|b/s)")))
          .named("rate");
  public static final Form<Levels> LEVELS =
      words(Map.of("1", Levels.L1, "2", Levels.L2, "1-2", Levels.BOTH));
  public static final Form<Set<Family>> FAMILIES =
      words(Family.class).set(Comparator.naturalOrder());

  private Forms() {}

  public static Form<Long> number(long least, long most) {
    return Form.of(
        least + " to " + most,
        Value::number,
        number -> number,
        JsonSchema.of(
            "type",
            List.of("integer", "string"),
            "pattern",
            "^(\\d{1,18}|0[xX][0-9a-fA-F]{1,15})$",
            "minimum",
            least,
            "maximum",
            most));
  }

  public static Form<Integer> integer(int least, int most) {
    return number(least, most).as(Math::toIntExact, Integer::longValue).readBy(Value::integer);
  }

  /** For a number that goes into a type with no check of its own. */
  public static Form<Integer> checkedInteger(int least, int most) {
    return integer(least, most).readBy(value -> value.integer(least, most));
  }

  /** The bounds are in milliseconds. A bare number in a file is seconds. */
  public static Form<Duration> time(long least, long most) {
    return Form.of(
        "`" + time(Duration.ofMillis(least)) + "` to `" + time(Duration.ofMillis(most)) + "`",
        Value::time,
        Forms::time,
        JsonSchema.with(
            JsonSchema.matching(WITH_UNIT + "|" + SECONDS),
            "type",
            List.of("string", "number"),
            "multipleOf",
            0.001,
            "minimum",
            least / 1000.0,
            "maximum",
            most / 1000.0));
  }

  /**
   * For a time that other routers take in milliseconds, where a bare number could be meant either
   * way.
   */
  public static Form<Duration> timeWithUnit(long least, long most) {
    return Form.of(
        time(least, most).words() + ", with a unit",
        value -> {
          Duration time = value.time();
          if (!time.isZero() && value.text().matches("[\\d. ]+")) {
            throw value.error("give a unit: " + value.text() + "ms or " + value.text() + "s");
          }
          return time;
        },
        Forms::time,
        JsonSchema.anyOf(JsonSchema.of("const", 0), JsonSchema.matching(WITH_UNIT + "|0")));
  }

  /** A time as a number of microseconds. */
  public static Form<Integer> microseconds(String range) {
    return Form.of(
        range,
        Forms::microseconds,
        micros -> micros % 1000 == 0 ? micros / 1000 + "ms" : micros + "us",
        JsonSchema.matching(DELAY.pattern()));
  }

  /** A value whose own text is its spelling. */
  public static <T> Form<T> parsed(String words, Function<String, T> parser, String pattern) {
    return Form.of(
        words, value -> value.as(parser), Object::toString, JsonSchema.matching(pattern));
  }

  public static Form<IpAddress> address(Family family) {
    return parsed(
        "an " + family + " address", IpAddress::parse, family == Family.IPV4 ? IPV4 : IPV6);
  }

  public static <T extends Enum<T>> Form<T> words(Class<T> type) {
    return words(EnumSet.allOf(type).stream().collect(Collectors.toMap(Names::of, each -> each)));
  }

  public static <T> Form<T> words(Map<String, T> choices) {
    List<String> words =
        choices.keySet().stream()
            .sorted(
                Comparator.comparing((String word) -> !word.matches("\\d"))
                    .thenComparing(word -> word))
            .toList();
    String listed = words.stream().map(word -> "`" + word + "`").collect(Collectors.joining(", "));
    return Form.of(
        listed.replaceFirst(", ([^,]*)$", " or $1"),
        value -> value.oneOf(choices),
        choice ->
            words.stream()
                .filter(word -> choice.equals(choices.get(word)))
                .map(Forms::plain)
                .findFirst()
                .orElseThrow(),
        JsonSchema.of(
            "enum",
            Stream.concat(words.stream().map(Forms::plain), words.stream()).distinct().toList()));
  }

  /** A word of digits is a number to YAML. */
  public static Object plain(String word) {
    return word.matches("0|[1-9]\\d{0,8}") ? Integer.valueOf(word) : word;
  }

  /** In the largest unit that gives a whole number. */
  private static String time(Duration time) {
    long millis = time.toMillis();
    if (millis == 0 || millis % 1_000 != 0) {
      return millis + "ms";
    }
    return millis % 3_600_000 == 0
        ? time.toHours() + "h"
        : millis % 60_000 == 0 ? time.toMinutes() + "m" : time.toSeconds() + "s";
  }

  private static Octets hex(Value value) throws FileException {
    if (!value.text().matches("(\\p{XDigit}{2})++")) {
      throw value.error("expected pairs of hexadecimal digits");
    }
    return Octets.ofHex(value.text());
  }

  private static int microseconds(Value value) throws FileException {
    Matcher parts = DELAY.matcher(value.text());
    if (!parts.matches()) {
      throw value.error("expected a number and us, ms or s, such as 250us");
    }
    int digits = parts.group(2).equals("s") ? 6 : parts.group(2).equals("ms") ? 3 : 0;
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            Math.round(new BigDecimal(parts.group(1)).movePointRight(digits).doubleValue()));
  }

  /** Eight groups, or at most seven around one "::" (RFC 4291 2.2). */
  private static String ipv6Pattern() {
    String group = "[0-9a-fA-F]{1,4}";
    String run = "(" + group + "(:" + group + ")*)?";
    return "("
        + group
        + ":){7}"
        + group
        + "|(?!(:*[0-9a-fA-F]+(?![0-9a-fA-F])){8})"
        + run
        + "::"
        + run
        // The last 32 bits may be written as an IPv4 address (RFC 4291 2.2).
        + "|(("
        + group
        + ":){6}|(?!(:*[0-9a-fA-F]+(?=:)){6})"
        + run
        + "::("
        + group
        + ":)*)"
        + IPV4;
  }
}
