package io.tyet.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import io.tyet.wire.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyChainsTest {
  private static final String START = "net: 49.0001.0000.0000.0001.00\ninterfaces: {eth1: {}}\n";

  @Test
  void keysStayAsTypedAndMayComeFromFiles(@TempDir Path folder) throws Exception {
    Files.setPosixFilePermissions(
        Files.writeString(folder.resolve("k"), "from a file\r\n"),
        PosixFilePermissions.fromString("rw-r--r--"));
    Path file =
        Files.writeString(
            folder.resolve("r.yaml"),
            START
                + """
                key-chains:
                  a:
                    - {id: 1, algorithm: hmac-md5, key: 007, send: {until: 2030-01-01T01:00:00+01:00}}
                    - {id: 2, algorithm: cleartext, key: no}
                    - {id: 3, algorithm: HMAC-SHA-256, key-file: k, plain-hmac: true}
                authentication: {level-2: {chain: a, send-only: true}}
                """);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    List<String> warnings = new ArrayList<>();
    Map<Level, Authentication> levels = ConfigFile.read(file, warnings::add).authentication();
    assertThat(levels).containsOnlyKeys(Level.L2);
    assertThat(levels.get(Level.L2).sendOnly()).isTrue();
    List<KeyChain.Entry> keys = levels.get(Level.L2).chain().keys();
    assertThat(keys)
        .extracting(entry -> new String(entry.key().secret().toArray(), UTF_8))
        .containsExactly("007", "no", "from a file");
    assertThat(keys.getFirst().send().until()).isEqualTo("2030-01-01T00:00:00Z");
    assertThat(keys.getLast().key().plainHmac()).isTrue();
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith(folder.resolve("k") + " holds a key");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key-chains: {a: [{id: 1, algorithm: hmac-md5, key: x, s3cret}]}",
        "key-chains: {a: s3cret}",
        "key-chains: {a: [{id: 1, algorithm: hmac-md5, key: *s3cret}]}",
        "key-chains: {a: [{id: 1, algorithm: hmac-md5, key: \"s3cret}]}",
        "key-chains: {a: [{id: 1, algorithm: hmac-md5, key-hex: s3cret}]}",
        "authentication: s3cret"
      })
  void noErrorRepeatsAKey(String line) {
    assertThatThrownBy(() -> ConfigFileTest.read(START + line))
        .hasMessageStartingWith("r.yaml:3: ")
        .hasMessageNotContaining("s3cret");
  }

  @Test
  void autoconfIsAWholeFileAndRefusesWhatItDecides() throws Exception {
    RouterConfig config =
        ConfigFileTest.read("autoconf: {interfaces: [eth1, \"lan*\"], password: x}");
    assertThat(config.settingsFor("lan7").orElseThrow().authentication())
        .isEqualTo(config.authentication().get(Level.L1))
        .isNotNull();
    assertThatThrownBy(() -> ConfigFileTest.read("autoconf: {interfaces: eth1}\nlevel: 2"))
        .hasMessage("r.yaml:2: level: cannot be used with 'autoconf', which decides it");
  }
}
