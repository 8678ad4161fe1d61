package io.tyet.app.frr;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.LinkAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands under one {@code interface}. */
final class InterfaceImport {
  private static final String NUMBER = "(\\d{1,18}(?:\\.\\d{1,9})?(?:[eE]\\+?\\d{1,2})?)";

  private final Draft draft;
  private final RouterImport router;
  private final BfdImport bfd;
  private final String name;
  private final ByLevel metric = new ByLevel(10);
  private final ByLevel priority = new ByLevel(64);
  private final ByLevel hello = new ByLevel(3);
  private final ByLevel multiplier = new ByLevel(10);
  private final ByLevel csnp = new ByLevel(10);
  private final Set<String> leftTopologies = new HashSet<>();
  private Levels levels;
  private boolean passive;
  private @Nullable Line bfdLine;
  private @Nullable String bfdProfile;

  InterfaceImport(Draft draft, RouterImport router, BfdImport bfd, String name) {
    this.bfd = bfd;
    this.draft = draft;
    this.router = router;
    this.name = name;
    this.levels = router.levels();
    this.passive = name.equals("lo");
  }

  void read(List<Line> sections, String area) {
    List<Line> lines =
        Line.inForce(sections.stream().flatMap(section -> section.children().stream()).toList());
    String joins = " router isis " + Pattern.quote(area) + "( vrf \\S+)?";
    List<String> families =
        Stream.of("ip", "ipv6")
            .filter(family -> lines.stream().anyMatch(line -> line.match(family + joins) != null))
            .toList();
    if (families.isEmpty()) {
      sections.forEach(
          section -> draft.omit(section, "the interface is not in 'router isis " + area + "'"));
      return;
    }
    draft.set(null, new LinkedHashMap<>(), "interfaces", name);
    if (families.size() == 1) {
      set(null, families.contains("ip") ? "ipv4" : "ipv6", "family");
    }
    Rules rules = rules().usual("(ip|ipv6)" + joins);
    lines.forEach(line ->
        rules.apply(
            line, line.match("(no )?isis .*") != null ? RouterImport.UNSUPPORTED : "not IS-IS"));
    if (levels != router.levels()) {
      set(null, RouterImport.plain(levels), "level");
    }
    metric.intoEachLevel(draft, levels, "interfaces", name, "metric");
    if (bfdLine != null) {
      set(bfdLine, bfd.settings(bfdProfile), "bfd");
    }
    if (passive) {
      set(null, true, "passive");
    } else {
      priority.intoEachLevel(draft, levels, "interfaces", name, "priority");
      hello.into(draft, levels, 3, "s", "interfaces", name, "hello-interval");
      multiplier.into(draft, levels, 3, "", "interfaces", name, "hello-multiplier");
      csnp.into(draft, levels, 10, "s", "interfaces", name, "csnp-interval");
    }
    List<String> all =
        Stream.concat(Stream.of("standard"), router.topologies().stream())
            .distinct()
            .filter(id ->
                Topology.parse(id).families().stream()
                    .anyMatch(family -> families.contains(family == Family.IPV4 ? "ip" : "ipv6")))
            .toList();
    if (all.stream().anyMatch(leftTopologies::contains)) {
      set(
          lines.stream().filter(line -> line.is("no isis topology")).findFirst().orElseThrow(),
          all.stream().filter(id -> !leftTopologies.contains(id)).toList(),
          "topologies");
    }
  }

  private Rules rules() {
    return new Rules(draft)
        .on("isis passive", (_, _) -> passive = true)
        .on("description (.*)", (line, parts) -> set(line, parts.group(1), "description"))
        .on("isis network point-to-point", (line, _) -> set(line, "point-to-point", "type"))
        .on(
            "isis circuit-type (level-1|level-1-2|level-2|level-2-only)",
            (line, parts) -> {
              Levels wanted = ByLevel.levels(parts.group(1)).and(router.levels());
              if (wanted == Levels.NONE) {
                draft.omit(line, "the router does not run that level");
              } else {
                levels = wanted;
              }
            })
        .on(ByLevel.form("isis metric"), metric::take)
        .on(ByLevel.form("isis priority"), priority::take)
        .on(ByLevel.form("isis hello-interval"), hello::take)
        .on(ByLevel.form("isis hello-multiplier"), multiplier::take)
        .on(ByLevel.form("isis csnp-interval"), csnp::take)
        .on("no isis hello padding", (line, _) -> set(line, "never", "hello-padding"))
        .on(
            "isis hello padding during-adjacency-formation",
            (line, _) -> set(line, "adaptive", "hello-padding"))
        .on(
            "isis password (clear|md5) (\\S+)",
            (line, parts) -> {
              draft.set(
                  line,
                  RouterImport.chain(parts.group(1), parts.group(2)),
                  "key-chains",
                  "hello-" + name);
              set(line, "hello-" + name, "authentication");
            })
        .on(
            "no isis topology " + RouterImport.TOPOLOGY,
            (_, parts) -> leftTopologies.add(RouterImport.topology(parts.group(1))))
        .usual(
            "isis (hello padding|three-way-handshake|topology "
                + RouterImport.TOPOLOGY
                + ")|no isis (passive|network point-to-point|bfd)")
        .on("isis bfd", (line, _) -> bfdLine = line)
        .on("isis bfd profile (\\S+)", (_, parts) -> bfdProfile = parts.group(1))
        .on(
            "isis fast-reroute lfa( level-[12])?",
            (line, _) ->
                draft.set(
                    line, draft.settings().getOrDefault("fast-reroute", "lfa"), "fast-reroute"))
        .on(
            "isis fast-reroute ti-lfa( level-[12])?( node-protection)?( link-fallback)?",
            (line, _) -> draft.set(line, "ti-lfa", "fast-reroute"))
        .on("link-params", (line, _) -> addLinkParameters(line))
        .omit("isis psnp-interval .*", "Tyet acknowledges within 10 ms")
        .omit(
            "no isis three-way-handshake",
            "Tyet always offers the handshake, and accepts a neighbour without it")
        .omit(
            "(ip|ipv6) address .*",
            "Tyet sets no addresses; give this one to the system's network configuration");
  }

  private void addLinkParameters(Line section) {
    if (!router.engineers()) {
      draft.omit(section, "it needs 'mpls-te on' and wide metrics");
      return;
    }
    String[] unreserved = new String[LinkAttributes.PRIORITIES];
    List<Line> unreservedLines = new ArrayList<>();
    Rules rules =
        new Rules(draft)
            .usual("enable")
            .on(
                "affinity (.+)",
                (line, parts) ->
                    Optional.ofNullable(router.segments().groups(parts.group(1)))
                        .ifPresentOrElse(
                            groups -> setTe(line, groups, "admin-groups"),
                            () -> draft.omit(line, "a name has no affinity-map")))
            .on(
                "metric (\\d{1,9})",
                (line, parts) -> setTe(line, Integer.valueOf(parts.group(1)), "te-metric"))
            .on(
                "max-bw " + NUMBER,
                (line, parts) -> setTe(line, rate(parts.group(1)), "max-bandwidth"))
            .on(
                "max-rsv-bw " + NUMBER,
                (line, parts) -> setTe(line, rate(parts.group(1)), "max-reservable-bandwidth"))
            .on(
                "unrsv-bw ([0-7]) " + NUMBER,
                (line, parts) -> {
                  unreserved[Integer.parseInt(parts.group(1))] = rate(parts.group(2));
                  unreservedLines.add(line);
                })
            .on(
                "admin-grp 0x(\\p{XDigit}{1,8})",
                (line, parts) ->
                    setTe(
                        line,
                        BitSet.valueOf(new long[] {Long.parseLong(parts.group(1), 16)}).stream()
                            .boxed()
                            .toList(),
                        "admin-groups"))
            .on(
                "delay (\\d+)(?: min (\\d+) max (\\d+))?",
                (line, parts) -> {
                  setTe(line, parts.group(1) + "us", "delay");
                  if (parts.group(2) != null) {
                    setTe(line, parts.group(2) + "us", "min-delay");
                    setTe(line, parts.group(3) + "us", "max-delay");
                  }
                });
    section.children().forEach(line -> rules.apply(line, RouterImport.UNSUPPORTED));
    for (Line line : unreservedLines) {
      if (Stream.of(unreserved).anyMatch(Objects::isNull)) {
        draft.omit(line, "Tyet needs all eight priorities, or none");
      } else {
        setTe(line, List.of(unreserved), "unreserved-bandwidth");
      }
    }
  }

  /** FRR's are in octets a second. */
  private static String rate(String octets) {
    return new Bandwidth((long) (8 * Double.parseDouble(octets))).toString();
  }

  private void set(@Nullable Line line, Object value, String setting) {
    draft.set(line, value, "interfaces", name, setting);
  }

  private void setTe(Line line, Object value, String setting) {
    draft.set(line, value, "interfaces", name, "te", setting);
  }
}
