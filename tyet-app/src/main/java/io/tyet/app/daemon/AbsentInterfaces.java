package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the interfaces that a configuration names and the machine lacks, before it is applied. */
final class AbsentInterfaces {
  private AbsentInterfaces() {}

  static List<String> warnings(RouterConfig config) {
    try {
      // Java's own list leaves out the interfaces that have no address.
      return warnings(config, new String(Files.readAllBytes(Path.of("/proc/self/net/dev")), UTF_8));
    } catch (IOException e) {
      return List.of("the interfaces' names were not checked: " + e.getMessage());
    }
  }

  /** The table is the kernel's, in which each interface's line starts with its name and a colon. */
  static List<String> warnings(RouterConfig config, String table) {
    List<String> present =
        table
            .lines()
            .filter(line -> line.contains(":"))
            .map(line -> line.substring(0, line.indexOf(':')).strip())
            .toList();
    List<String> unused =
        present.stream().filter(name -> config.settingsFor(name).isEmpty()).toList();
    return Stream.concat(
            config.interfaces().stream(),
            config.instances().stream().flatMap(each -> each.settings().interfaces().stream()))
        .filter(each -> !each.isGlob() && !present.contains(each.name()))
        .map(InterfaceConfig::name)
        .distinct()
        .map(name ->
            name
                + ": there is no such interface"
                + Spelling.nearest(name, unused)
                    .map(near -> "; did you mean '" + near + "'?")
                    .orElse(""))
        .toList();
  }
}
