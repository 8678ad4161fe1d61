package io.tyet.app.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControlServerTest {
  @TempDir Path folder;
  private Path socket;
  private ControlServer server;

  @BeforeEach
  void start() throws IOException {
    socket = folder.resolve("s");
    server = new ControlServer(socket);
    server.start(
        request ->
            switch (request.command()) {
              case "bug" -> throw new IllegalStateException();
              case "late bug" -> out -> out.append("half").append(List.<String>of().getFirst());
              default -> Answer.of(request.command());
            },
        _ -> true,
        (_, out) -> {
          while (true) {
            out.write("line\n");
          }
        });
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  String ask(String command) throws IOException {
    return ControlClient.send(socket, new Request(command, Map.of()));
  }

  @Test
  void aLongRequestIsRefusedByName() {
    assertThatThrownBy(() -> ask("x".repeat(9_000)))
        .hasMessage("a request may have at most 8192 octets");
    assertThatThrownBy(() -> ask("x".repeat(9_000_000)))
        .hasMessage("a request may have at most 8192 octets");
  }

  @Test
  void aBugInAReportFailsThatRequestAlone() throws Exception {
    assertThatThrownBy(() -> ask("bug")).hasMessageContaining("internal error");
    assertThatThrownBy(() -> ask("late bug")).hasMessageStartingWith("internal error");
    assertThat(ask("next")).isEqualTo("next");
  }

  @Test
  void watchersCannotLockOutCommands() throws Exception {
    List<SocketChannel> watchers = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      SocketChannel watcher = ControlClient.connect(socket);
      watchers.add(watcher);
      watcher.write(ByteBuffer.wrap(new Request("watch", Map.of()).encode()));
      watcher.shutdownOutput().read(ByteBuffer.allocate(1));
    }
    assertThatThrownBy(() -> ask("watch")).hasMessage("the daemon already has 16 watchers");
    assertThat(ask("show")).isEqualTo("show");
    for (SocketChannel watcher : watchers) {
      watcher.close();
    }
  }

  @Test
  void aClientPastTheLimitIsRefusedAtOnce() throws Exception {
    List<SocketChannel> mute = new ArrayList<>();
    for (int i = 0; i < 32; i++) {
      mute.add(ControlClient.connect(socket));
    }
    assertThatThrownBy(() -> ask("show")).hasMessage("the daemon already has 32 clients");
    for (SocketChannel client : mute) {
      client.close();
    }
  }
}
