package io.tyet.app.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import io.tyet.wire.Level;
import io.tyet.wire.Octets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people and their editors save them. */
class SavedFilesTest {
  private static final String CLEAN =
      """
      hostname: r1
      net: 49.00ab.0000.0000.00cd.00
      key-chains:
        k: [{id: 1, algorithm: hmac-md5, key: 007}, {id: 2, algorithm: cleartext, key: no}]
      authentication: k
      interfaces:
        eth1:
          type: point-to-point
          hello-interval: 10s
      """;

  @TempDir Path folder;

  RouterConfig read(byte[] bytes) throws IOException {
    return ConfigFile.read(Files.write(folder.resolve("r.yaml"), bytes), _ -> {});
  }

  RouterConfig read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingsMarksAndLineEndsMakeNoDifference(String charset) throws Exception {
    for (String text :
        List.of(
            CLEAN,
            "\uFEFF" + CLEAN,
            "\uFEFF" + CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.strip())) {
      assertThat(read(text.getBytes(Charset.forName(charset)))).isEqualTo(read(CLEAN));
    }
  }

  static List<List<String>> spellings() {
    return List.of(
        List.of("10s", "10"),
        List.of("10s", "\"10s\""),
        List.of("10s", "10 S"),
        List.of("10s", "10s\t# note"),
        List.of("10s", "10s\t"),
        List.of("type: ", "type:\t"),
        List.of("id: 1, ", "id: 1,\t"),
        List.of("interfaces:\n", "interfaces:\n\t\n"),
        List.of("point-to-point", "Point-To-Point"),
        List.of("hmac-md5", "HMAC-MD5"),
        List.of("49.00ab.0000.0000.00cd.00", "4900AB0000000000CD00"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void otherSpellingsMakeNoDifference(List<String> change) throws Exception {
    assertThat(read(CLEAN.replace(change.getFirst(), change.getLast()))).isEqualTo(read(CLEAN));
  }

  @Test
  void jsonMayBeIndentedWithTabs() throws Exception {
    assertThat(
            read("{\n\t\"net\":\t\"49.0001.0000.0000.0001.00\",\n\t\"interfaces\": {\n\t\t\"eth1\": {}\n\t}\n}")
                .interfaces())
        .hasSize(1);
  }

  @Test
  void keysStayAsTyped() throws Exception {
    assertThat(read(CLEAN).authentication().get(Level.L1).chain().keys())
        .extracting(entry -> new String(entry.key().secret().toArray(), UTF_8))
        .containsExactly("007", "no");
    assertThat(
            read(CLEAN.replace("007", "\t'a\tb'").replace("type: ", "type:\t"))
                .authentication()
                .get(Level.L1)
                .chain()
                .keys()
                .getFirst()
                .key()
                .secret())
        .isEqualTo(Octets.ofHex("610962"));
  }

  static List<List<String>> refusals() {
    String bomb =
        IntStream.range(1, 9)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 x\n", ""));
    return List.of(
        List.of(CLEAN.replace("  eth1", "\teth1"), ":7: not valid YAML: a tab cannot indent"),
        List.of(CLEAN + "hostname: r2", ":10: hostname: is given twice"),
        List.of(CLEAN.replace("hostname: ", "hostname:\u00A0"), "line 1 has a no-break space"),
        List.of(bomb, "more than 100000 values"),
        List.of("a: &a [*a]", "inside itself"),
        List.of("[".repeat(33), "nested more than 32 deep"),
        List.of("#".repeat((4 << 20) + 1), "larger than 4 MiB"),
        List.of("", "empty"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("refusals")
  void aRefusalNamesItsCause(List<String> pair) {
    assertThatThrownBy(() -> read(pair.getFirst())).hasMessageContaining(pair.getLast());
  }

  @Test
  void aLegacyCodePageIsNotGuessed() {
    assertThatThrownBy(() -> read(CLEAN.replace("007", "é").getBytes(ISO_8859_1)))
        .hasMessageEndingWith("save it as UTF-8");
  }

  @Test
  void anAnchorMayBeUsedOftenForOrdinaryThings() throws Exception {
    String many =
        IntStream.range(0, 500)
            .mapToObj(i -> "  e" + i + ": *usual\n")
            .collect(Collectors.joining());
    assertThat(read(CLEAN.replace("eth1:", "eth1: &usual") + many).interfaces()).hasSize(501);
  }
}
