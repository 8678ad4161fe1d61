package io.tyet.app.frr;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MplsConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * FRR's segment routing: the commands under {@code router isis}, and the locators and affinities
 * that they name.
 */
final class SegmentImport {
  /** The commands under {@code router isis} that are this class's. */
  static final String COMMANDS = "segment-routing .*|flex-algo \\d+";

  private static final String NAME = "segment-routing";

  private final Draft draft;
  private final List<Line> file;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> groups = new HashMap<>();
  private final Set<Line> used = new HashSet<>();
  private final List<Map<String, Object>> prefixes = new ArrayList<>();
  private final List<Map<String, Object>> algorithms = new ArrayList<>();
  private int firstLabel = MplsConfig.DEFAULT.globalBlock().first();

  SegmentImport(Draft draft, List<Line> file) {
    this.draft = draft;
    this.file = file;
    for (Line line : file.stream().flatMap(Line::andChildren).toList()) {
      Matcher map = line.match("affinity-map (\\S+) bit-position (\\d{1,4})");
      if (map != null) {
        groups.put(map.group(1), Integer.valueOf(map.group(2)));
        used.add(line);
      }
    }
  }

  void add(Line line) {
    lines.add(line);
  }

  /** Whether a line outside {@code router isis} was carried over. */
  boolean uses(Line line) {
    return used.contains(line);
  }

  /** The numbers of some affinities, or null if one has no {@code affinity-map}. */
  @Nullable List<Integer> groups(String names) {
    List<String> all = List.of(names.split(" "));
    return groups.keySet().containsAll(all)
        ? all.stream().map(name -> requireNonNull(groups.get(name))).toList()
        : null;
  }

  void finish() {
    boolean labels = lines.stream().anyMatch(line -> line.is(NAME + " on"));
    Rules rules =
        new Rules(draft)
            .on(NAME + " srv6", (line, _) -> addLocator(line))
            .on(
                "flex-algo (\\d{1,3})",
                (line, parts) -> addAlgorithm(line, Integer.parseInt(parts.group(1))));
    if (labels) {
      draft.set(null, new LinkedHashMap<>(), NAME, "mpls");
      rules
          .usual(NAME + " on")
          .on(
              NAME
                  + "(?: global-block (\\d{1,7}) (\\d{1,7}))?(?: local-block (\\d{1,7}) (\\d{1,7}))?",
              this::setBlocks)
          .on(
              NAME + " node-msd (\\d{1,3})",
              (line, parts) -> draft.set(line, Integer.valueOf(parts.group(1)), NAME, "max-depth"))
          .on(
              NAME
                  + " prefix (\\S+)(?: algorithm (\\d{1,3}))? (index|absolute) (\\d{1,7})( no-php-flag| explicit-null)?( n-flag-clear)?",
              this::addPrefix);
    }
    // An absolute label is read against the block, wherever that is given.
    lines.stream()
        .sorted(Comparator.comparing(line -> line.is(NAME + " prefix")))
        .forEach(line ->
            rules.apply(line, labels ? RouterImport.UNSUPPORTED : "it needs 'segment-routing on'"));
  }

  private void setBlocks(Line line, Matcher parts) {
    if (parts.group(1) != null) {
      firstLabel = Integer.parseInt(parts.group(1));
      draft.set(line, parts.group(1) + "-" + parts.group(2), NAME, "mpls", "global-block");
    }
    if (parts.group(3) != null) {
      draft.set(line, parts.group(3) + "-" + parts.group(4), NAME, "mpls", "local-block");
    }
  }

  private void addPrefix(Line line, Matcher parts) {
    Map<String, Object> prefix = new LinkedHashMap<>(Map.of("prefix", parts.group(1)));
    prefix.put(
        "index",
        Integer.parseInt(parts.group(4)) - (parts.group(3).equals("index") ? 0 : firstLabel));
    if (parts.group(2) != null) {
      if (algorithms.stream()
          .noneMatch(each -> Integer.valueOf(parts.group(2)).equals(each.get("id")))) {
        draft.omit(line, "the router takes no part in that algorithm");
        return;
      }
      prefix.put("algorithm", Integer.valueOf(parts.group(2)));
    }
    if (parts.group(5) != null) {
      prefix.put("last-hop", parts.group(5).contains("php") ? "keep" : "explicit-null");
    }
    if (parts.group(6) != null) {
      prefix.put("anycast", true);
    }
    prefixes.add(prefix);
    draft.set(line, prefixes, NAME, "mpls", "prefixes");
  }

  /** A definition that FRR does not advertise has no effect, and so is left out. */
  private void addAlgorithm(Line section, int id) {
    Map<String, Object> definition = new LinkedHashMap<>(Map.of("metric", "igp"));
    Rules rules =
        new Rules(draft)
            .usual("advertise-definition|dataplane (sr-mpls|srv6)")
            .on(
                "metric-type (igp|te|delay)",
                (_, parts) -> definition.put("metric", parts.group(1)))
            .on(
                "priority (\\d{1,3})",
                (_, parts) -> definition.put("priority", Integer.valueOf(parts.group(1))))
            .on(
                "affinity (exclude-any|include-any|include-all) (.+)",
                (line, parts) ->
                    Optional.ofNullable(groups(parts.group(2)))
                        .ifPresentOrElse(
                            numbers ->
                                definition.put(
                                    parts.group(1).replace("exclude-any", "exclude-groups"),
                                    numbers),
                            () -> draft.omit(line, "a name has no affinity-map")));
    section.children().forEach(line -> rules.apply(line, RouterImport.UNSUPPORTED));
    Map<String, Object> algorithm = new LinkedHashMap<>(Map.of("id", id));
    if (section.children().stream().anyMatch(line -> line.is("advertise-definition"))) {
      algorithm.putAll(definition);
    }
    algorithms.add(algorithm);
    draft.set(section, algorithms, NAME, "algorithms");
  }

  /** Zebra's file has the locator's prefix, in a section whose lines are not nested here. */
  private void addLocator(Line section) {
    for (Line line : section.children()) {
      List<Line> own =
          !line.is("locator")
              ? List.of()
              : file.stream()
                  .filter(each -> each.text().equals(NAME))
                  .flatMap(each -> each.children().stream())
                  .dropWhile(each -> !each.text().equals(line.text()))
                  .skip(1)
                  .takeWhile(each -> !each.is("locator"))
                  .toList();
      Line prefix =
          own.stream().filter(each -> each.match("prefix \\S+.*") != null).findFirst().orElse(null);
      if (prefix == null) {
        draft.omit(
            line,
            line.is("locator")
                ? "the file does not give its prefix; import frr.conf, which has zebra's part too"
                : RouterImport.UNSUPPORTED);
        continue;
      }
      Map<String, Object> locator = new LinkedHashMap<>(Map.of("prefix", prefix.words().get(1)));
      if (own.stream().anyMatch(each -> each.match("behavior usid|format usid.*") != null)) {
        locator.put("compressed", true);
      }
      draft.set(line, Map.of("locators", List.of(locator)), NAME, "srv6");
      file.stream()
          .filter(each ->
              each.text().equals(NAME)
                  && each.children().contains(prefix)
                  && each.children().stream().noneMatch(child -> child.is("traffic-eng")))
          .forEach(used::add);
    }
  }
}
