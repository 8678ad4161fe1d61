package io.tyet.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * The Java in the manual is that of {@code examples/library}, which other tests compile and run.
 */
class LibraryPageTest {
  private static final Path SOURCES =
      Examples.ROOT.resolve("examples/library/src/main/java/io/tyet/examples");
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(<!-- source: (\\S+) -->\n```java\n).*?```");

  /** With {@code -Dtyet.rewrite}, the page is brought up to date. */
  @Test
  void eachListingIsAnExampleFromItsImportsOn() throws IOException {
    Path page = Examples.ROOT.resolve("docs/library.md");
    String text = Files.readString(page);
    assertThat(BLOCK.matcher(text).results().count())
        .as("the listings that name their source")
        .isPositive()
        .isEqualTo(text.lines().filter("```java"::equals).count());

    StringBuilder current = new StringBuilder();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      String source = Files.readString(SOURCES.resolve(block.group(2)));
      block.appendReplacement(
          current,
          "$1" + Matcher.quoteReplacement(source.substring(source.indexOf("import "))) + "```");
    }
    block.appendTail(current);
    if (System.getProperty("tyet.rewrite") != null) {
      Files.writeString(page, current);
    }
    assertThat(page).as("run this test with -Dtyet.rewrite").hasContent(current.toString());
  }
}
