package io.tyet.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.model.Identity;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateDirectoryTest {
  @TempDir Path folder;

  /** Users have these on their disks, so this text must never be edited. */
  @Test
  void formatOneOpensWhole() throws Exception {
    Files.writeString(folder.resolve("tables"), "tyet-tables 1\n109\n254\n");
    Files.writeString(folder.resolve("session"), "tyet-session 1\n1000000\n");
    Files.writeString(
        folder.resolve("identity"), "tyet-identity 1\n0200.0000.00ab\n" + "5a".repeat(32) + "\n");
    try (StateDirectory state = new StateDirectory(folder, Assertions::fail)) {
      assertThat(state.tables()).containsOnly(109L, 254L);
      assertThat(state.marks())
          .singleElement()
          .matches(each -> each.protocol() == 187 && each.metric() == 1150);
      assertThat(state.nextSession(1)).isEqualTo(1_065_536);
      assertThat(state.identity())
          .contains(new Identity(new SystemId(0x0200000000ABL), Octets.ofHex("5a".repeat(32))));
    }
  }

  @Test
  void aLaterFormatIsRefusedAndLeftAlone() throws Exception {
    Files.writeString(folder.resolve("session"), "tyet-session 2\n5\n");
    try (StateDirectory state = new StateDirectory(folder, Assertions::fail)) {
      assertThatThrownBy(() -> state.nextSession(1)).hasMessageContaining("from a newer release");
    }
    assertThat(folder.resolve("session")).hasContent("tyet-session 2\n5\n");
  }
}
