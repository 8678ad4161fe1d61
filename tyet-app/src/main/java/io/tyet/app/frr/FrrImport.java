package io.tyet.app.frr;

import static java.util.Objects.requireNonNull;

import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.TextFile;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/**
 * One {@code router isis} of an FRR file, as Tyet's configuration.
 *
 * @param yaml has the keys, as a configuration must
 * @param omissions each line that was not carried over whole, with any key hidden
 */
public record FrrImport(String yaml, List<String> omissions) {
  /** With no tag, the first {@code router isis} is taken, and one outside any VRF before others. */
  public static FrrImport of(Path file, byte[] bytes, @Nullable String tag) throws FileException {
    String text = TextFile.decodeOrLatin1(file, bytes);
    List<Line> lines = FrrFile.parse(text);
    if (lines.stream()
        .flatMap(Line::andChildren)
        .anyMatch(line -> line.match("(isis |area-|domain-)password .*[^ -~].*") != null)) {
      // A key's octets must not change with a guess at the encoding.
      var _ = TextFile.decode(file, bytes);
    }
    Matcher process =
        lines.stream()
            .map(line -> line.match("router isis (\\S+)(?: vrf default| vrf (\\S+))?"))
            .filter(Objects::nonNull)
            .filter(each -> tag == null || tag.equals(each.group(1)))
            .min(Comparator.comparing(each -> each.group(2) != null))
            .orElseThrow(() ->
                new FileException(
                    file + ": there is no 'router isis" + (tag == null ? "'" : " " + tag + "'")));
    String area = process.group(1);
    String vrf = process.group(2);
    String inVrf = "( vrf " + Pattern.quote(vrf == null ? "default" : vrf) + ")";
    String heading = "router isis " + Pattern.quote(area) + inVrf + (vrf == null ? "?" : "");
    Draft draft = new Draft();
    if (vrf != null) {
      draft.set(null, vrf, "vrf");
    }
    List<Line> own = new ArrayList<>();
    Map<String, List<Line>> interfaces = new LinkedHashMap<>();
    PolicyImport policies = new PolicyImport(draft, lines);
    SegmentImport segments = new SegmentImport(draft, lines);
    RouterImport router = new RouterImport(draft, policies, segments);
    BfdImport bfd = new BfdImport();
    Rules top =
        new Rules(draft)
            .on("bfd", (line, _) -> bfd.read(draft, line))
            .usual(heading)
            .omit(
                "router isis .*",
                "another IS-IS process; --area chooses one, and each needs a daemon of its own")
            .on(
                "interface (\\S+)" + inVrf + "?",
                (line, parts) ->
                    interfaces.computeIfAbsent(parts.group(1), _ -> new ArrayList<>()).add(line))
            .on("hostname (\\S+)", (line, parts) -> draft.set(line, parts.group(1), "hostname"))
            .usual("route-map .*|(ip|ipv6) prefix-list .*")
            .usual(KernelImport.FILTER);
    lines.stream()
        .filter(line -> line.match(heading) != null)
        .forEach(line -> own.addAll(line.children()));
    router.read(Line.inForce(own));
    lines.stream()
        .filter(line -> !segments.uses(line))
        .forEach(line -> top.apply(line, "not IS-IS"));
    interfaces.forEach(
        (name, sections) -> new InterfaceImport(draft, router, bfd, name).read(sections, area));
    policies.finish(router.levels(), KernelImport.read(draft, lines, heading));
    if (!draft.settings().containsKey("net") || !draft.settings().containsKey("interfaces")) {
      throw new FileException(
          file
              + ": 'router isis "
              + area
              + "' has no "
              + (draft.settings().containsKey("net") ? "interface" : "net"));
    }
    return new FrrImport(checked(file, draft), draft.omissions());
  }

  /**
   * What the real reader refuses, such as a number out of Tyet's range, is taken out and reported.
   */
  private static String checked(Path file, Draft draft) throws FileException {
    while (true) {
      Map<String, Object> ordered = new LinkedHashMap<>(draft.settings());
      ordered.put("interfaces", requireNonNull(ordered.remove("interfaces")));
      String yaml =
          new Dump(
                  DumpSettings.builder()
                      .setDefaultFlowStyle(FlowStyle.BLOCK)
                      .setIndicatorIndent(2)
                      .setIndentWithIndicator(true)
                      .setDereferenceAliases(true)
                      .build())
              .dumpToString(ordered);
      try {
        var _ = ConfigFile.read(YamlFile.parse(Path.of("imported"), yaml));
        return yaml;
      } catch (FileException e) {
        String error = String.valueOf(e.getMessage());
        if (error.contains(": net") || !draft.retract(error)) {
          throw new FileException(
              file
                  + ": the result would not be valid: "
                  + error.substring(error.indexOf(": ") + 2));
        }
      }
    }
  }
}
