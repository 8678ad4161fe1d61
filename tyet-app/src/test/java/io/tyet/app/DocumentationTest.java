package io.tyet.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.files.config.ConfigFile;
import io.tyet.files.config.InterfaceSettings;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentationTest {
  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("io.tyet.app.Examples#all")
  void everyExampleIsValid(Examples.Example example) throws Exception {
    Value root = YamlFile.parse(example.file(), example.text());
    assertThat(
            example.isTopology()
                ? TopologyFile.read(root).nodes().values().size()
                : ConfigFile.read(root).interfaces().size())
        .isPositive();
  }

  @Test
  void everySettingIsInTheManual() throws Exception {
    StringBuilder manual = new StringBuilder();
    for (Path file : Examples.files(".md")) {
      manual.append(Files.readString(file));
    }
    assertThat(Stream.concat(ConfigFile.SETTINGS.stream(), InterfaceSettings.SETTINGS.stream()))
        .allMatch(name -> manual.indexOf("`" + name + "`") >= 0);
  }

  /** With {@code -Dtyet.rewrite}, the page is brought up to date. */
  @Test
  void theReferenceOfSettingsIsMadeFromTheirDeclarations() throws Exception {
    Path page = Examples.ROOT.resolve("docs/settings.md");
    String text = Files.readString(page);
    String current = text.substring(0, text.indexOf("\n## ")) + ConfigFile.manual();
    if (System.getProperty("tyet.rewrite") != null) {
      Files.writeString(page, current);
    }
    assertThat(page).as("run this test with -Dtyet.rewrite").hasContent(current);
  }

  @Test
  void everyLinkLeadsToAPageAndHeading() throws Exception {
    for (Path page : Examples.files(".md")) {
      for (Matcher link =
              Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
          link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page.toString()).exists();
        if (link.group(2) != null) {
          assertThat(Files.readAllLines(target))
              .as("%s in %s", link.group(), page)
              .filteredOn(line -> line.startsWith("#"))
              .map(line ->
                  line.replaceAll("^#+ ", "")
                      .toLowerCase(Locale.ROOT)
                      .replace(' ', '-')
                      .replaceAll("[.']", ""))
              .contains(link.group(2));
        }
      }
    }
  }
}
