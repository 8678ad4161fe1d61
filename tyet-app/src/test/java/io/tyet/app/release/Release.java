package io.tyet.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an earlier release offered, as kept under {@code src/test/resources/releases}. With {@code
 * -Dtyet.record=VERSION}, the tests write down what this build offers, as that release.
 */
public record Release(Path folder) {
  static final Path ROOT = Path.of(System.getProperty("tyet.root"));
  static final Path FOLDER = ROOT.resolve("tyet-app/src/test/resources/releases");

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(FOLDER)) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  static void record(String file, byte[] content) throws IOException {
    String version = System.getProperty("tyet.record");
    if (version != null) {
      Files.write(Files.createDirectories(FOLDER.resolve(version)).resolve(file), content);
    }
  }

  /** Fails unless this build still offers every line that any release recorded in a file. */
  public static void assertKept(String file, Offer offer) throws IOException {
    record(file, (String.join("\n", offer.lines()) + "\n").getBytes(UTF_8));
    assertThat(all()).isNotEmpty();
    for (Release release : all()) {
      List<String> lost = new ArrayList<>(Files.readAllLines(release.folder.resolve(file)));
      assertThat(lost).isNotEmpty();
      lost.removeAll(offer.lines());
      assertThat(lost).as("what is gone of %s in release %s", file, release).isEmpty();
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
