package io.tyet.app.frr;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The commands under {@code router isis}. */
final class RouterImport {
  static final String UNSUPPORTED = "Tyet has no such setting";
  static final String TOPOLOGY =
      "(standard|ipv4-unicast|ipv[46]-mgmt|ipv[46]-multicast|ipv6-unicast)";

  private final Draft draft;
  private final PolicyImport policies;
  private final SegmentImport segments;
  private final ByLevel lifetime = new ByLevel(1200);
  private final ByLevel refresh = new ByLevel(900);
  private final List<String> nets = new ArrayList<>();
  private final Map<String, Object> topologies = new LinkedHashMap<>();
  private final Map<Level, Line> passwords = new EnumMap<>(Level.class);
  private final List<Line> te = new ArrayList<>();
  private Levels levels = Levels.BOTH;

  RouterImport(Draft draft, PolicyImport policies, SegmentImport segments) {
    this.segments = segments;
    this.draft = draft;
    this.policies = policies;
  }

  SegmentImport segments() {
    return segments;
  }

  Levels levels() {
    return levels;
  }

  Set<String> topologies() {
    return topologies.keySet();
  }

  boolean engineers() {
    return te.stream().anyMatch(line -> line.is("mpls-te on"))
        && !Objects.equals(draft.settings().get("metric-style"), "narrow");
  }

  static String topology(String word) {
    return Topology.parse(word.replace("mgmt", "management")).toString();
  }

  static Object plain(Levels value) {
    return value == Levels.BOTH ? "1-2" : (Object) value.list().getFirst().number();
  }

  static List<Map<String, Object>> chain(String method, String key) {
    return List.of(
        new TreeMap<>(
            Map.of(
                "id",
                1,
                "algorithm",
                method.equals("md5") ? "hmac-md5" : "cleartext",
                "key",
                key)));
  }

  void read(List<Line> lines) {
    draft.set(null, 1497, "lsp-mtu");
    draft.set(null, 256, "maximum-paths");
    draft.set(null, false, "purge-origin");
    Rules rules = rules();
    lines.forEach(line -> rules.apply(line, UNSUPPORTED));
    draft.set(null, plain(levels), "level");
    if (levels == Levels.BOTH) {
      draft.set(null, "none", "leak", "up");
    }
    lifetime.into(draft, levels, 1200, "s", "lsp-lifetime");
    refresh.into(
        draft, levels, draft.settings().containsKey("lsp-lifetime") ? 0 : 900, "s", "lsp-refresh");
    passwords.forEach(this::addPassword);
    te.forEach(this::addTe);
    segments.finish();
  }

  private Rules rules() {
    String password = " (clear|md5) \\S+( authenticate snp (send-only|validate))?";
    return new Rules(draft)
        .on(
            "net (\\S+)",
            (line, parts) -> {
              if (nets.stream().noneMatch(parts.group(1)::equalsIgnoreCase)) {
                nets.add(parts.group(1));
              }
              draft.set(line, nets.size() == 1 ? nets.getFirst() : nets, "net");
            })
        .on(
            "is-type (level-1|level-1-2|level-2|level-2-only)",
            (_, parts) -> levels = ByLevel.levels(parts.group(1)))
        .on(
            "metric-style (narrow|wide|transition)",
            (line, parts) ->
                draft.set(line, parts.group(1).replace("transition", "both"), "metric-style"))
        .on("no hostname dynamic", (_, _) -> draft.settings().remove("hostname"))
        .on("set-overload-bit", (line, _) -> draft.set(line, true, "overload", "always"))
        .on(
            "set-overload-bit on-startup (\\d+)",
            (line, parts) -> draft.set(line, parts.group(1) + "s", "overload", "on-startup"))
        .on(
            "lsp-mtu (\\d{1,9})",
            (line, parts) -> draft.set(line, Integer.valueOf(parts.group(1)), "lsp-mtu"))
        .on("purge-originator", (line, _) -> draft.set(line, true, "purge-origin"))
        .on(ByLevel.form("max-lsp-lifetime"), lifetime::take)
        .on(ByLevel.form("lsp-refresh-interval"), refresh::take)
        .on(
            "lsp-timers(?: (level-[12]))? gen-interval \\d+ refresh-interval (\\d{1,9}) max-lifetime (\\d{1,9})",
            (line, parts) -> {
              refresh.take(line, parts.group(1), parts.group(2));
              lifetime.take(line, parts.group(1), parts.group(3));
              draft.omit(line, "all but gen-interval is carried over; Tyet paces its LSPs itself");
            })
        .on(
            "spf-delay-ietf init-delay (\\d+) short-delay (\\d+) long-delay (\\d+) holddown (\\d+) time-to-learn (\\d+)",
            (line, parts) -> {
              Map<String, String> delay = new LinkedHashMap<>();
              List.of("initial", "short", "long", "hold-down", "time-to-learn")
                  .forEach(name -> delay.put(name, parts.group(delay.size() + 1) + "ms"));
              draft.set(line, delay, "spf-delay");
            })
        .on("area-password" + password, (line, _) -> passwords.put(Level.L1, line))
        .on("domain-password" + password, (line, _) -> passwords.put(Level.L2, line))
        .usual(
            "topology (standard|ipv4-unicast)|hostname dynamic|log-adjacency-changes|attached-bit send|no (advertise-passive-only|attached-bit receive ignore|set-overload-bit|purge-originator|mpls-te on)")
        .on("advertise-passive-only", (line, _) -> draft.set(line, "passive-only", "advertise"))
        .on("no attached-bit send", (line, _) -> draft.set(line, "never", "attached-bit", "send"))
        .on("set-attached-bit", (line, _) -> draft.set(line, "always", "attached-bit", "send"))
        .on(
            "attached-bit receive ignore",
            (line, _) -> draft.set(line, false, "attached-bit", "accept"))
        .on(
            "topology " + TOPOLOGY + "( overload)?",
            (line, parts) -> {
              String id = topology(parts.group(1));
              topologies.put(
                  id,
                  parts.group(2) == null ? id : new TreeMap<>(Map.of("id", id, "overload", true)));
              draft.set(line, List.copyOf(topologies.values()), "topologies");
            })
        .on("mpls-te (on|router-address (ipv6 )?\\S+)", (line, _) -> te.add(line))
        .on("(redistribute|default-information originate) .*", (line, _) -> policies.add(line))
        .on(SegmentImport.COMMANDS, (line, _) -> segments.add(line))
        .usual("affinity-map \\S+ bit-position \\d{1,4}")
        .omit(
            "advertise-high-metrics",
            "the router will attract traffic again; the nearest setting is 'overload: {always: true, method: high-metric}'")
        .omit("lsp-gen-interval .*", "Tyet paces its LSPs itself")
        .omit("spf-interval .*", "Tyet always backs off as in RFC 8405; see 'spf-delay'");
  }

  private void addPassword(Level level, Line line) {
    if (!levels.has(level)) {
      draft.omit(line, "the router does not run " + level);
      return;
    }
    String name = level == Level.L1 ? "area" : "domain";
    draft.set(line, chain(line.words().get(1), line.words().get(2)), "key-chains", name);
    draft.set(
        line,
        line.words().size() > 3 && line.words().getLast().equals("validate")
            ? name
            : new TreeMap<>(Map.of("chain", name, "check-snps", false)),
        "authentication",
        "level-" + level.number());
  }

  private void addTe(Line line) {
    if (!engineers()) {
      draft.omit(line, "it needs 'mpls-te on' and wide metrics");
    } else if (line.is("mpls-te on")) {
      draft.settings().putIfAbsent("te", new LinkedHashMap<String, Object>());
    } else {
      draft.set(
          line,
          line.words().getLast(),
          "te",
          line.words().contains("ipv6") ? "ipv6-router-id" : "router-id");
    }
  }
}
