package io.tyet.app.bgp;

import static io.tyet.app.bgp.SessionTest.KEEPALIVE;
import static io.tyet.app.bgp.SessionTest.OPEN;
import static io.tyet.app.bgp.SessionTest.message;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.bgp.PeerStatus.State;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.wire.IpAddress;
import io.tyet.wire.bgp.Notification;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A passive peer that has two connections at once. The clock stands still. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PeeringTest {
  final List<String> log = new ArrayList<>();
  final List<SocketChannel> sockets = new ArrayList<>();
  Selector selector;
  Peering peering;
  SocketChannel first;

  @BeforeEach
  void establish() throws IOException {
    IpAddress own = IpAddress.parse("192.0.2.1");
    var peer =
        new BgpLsConfig.Peer(IpAddress.parse("192.0.2.9"), 179, 64500, true, null, null, true);
    selector = Selector.open();
    peering =
        new Peering(
            new BgpLsConfig(
                64500, own, 0, Duration.ofSeconds(90), List.of(own), 179, List.of(peer)),
            peer,
            selector,
            log::add);
    first = connect();
    send(first, OPEN + KEEPALIVE);
    runUntil(() -> status().sessions() == 1);
  }

  @AfterEach
  void close() throws IOException {
    peering.close(new Notification(6, 2), 0);
    sockets.forEach(Sockets::close);
    selector.close();
  }

  SocketChannel connect() throws IOException {
    try (ServerSocketChannel listener =
        ServerSocketChannel.open()
            .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      sockets.add(SocketChannel.open(listener.getLocalAddress()));
      peering.accept(listener.accept(), 0);
      return sockets.getLast();
    }
  }

  static void send(SocketChannel socket, String hex) throws IOException {
    socket.write(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
  }

  void runUntil(BooleanSupplier done) throws IOException {
    for (peering.run(0); !done.getAsBoolean() && !Thread.interrupted(); peering.run(0)) {
      selector.select(_ -> {}, 10);
    }
  }

  PeerStatus status() {
    return peering.status(0, null);
  }

  /** RFC 4271 8.2.2: "the second connection SHALL be tracked until it sends an OPEN message". */
  @Test
  void aPeerThatResetsAndConnectsAgainAtOnceIsTakenAndItsReasonIsKept() throws IOException {
    SocketChannel second = connect();
    send(first, message(3, "0601"));
    runUntil(() -> status().state() != State.ESTABLISHED);
    assertThat(status().state()).isEqualTo(State.OPEN_SENT);
    assertThat(status().lastError()).contains("(6/1)");
    assertThat(log.getLast()).contains("is down", "(6/1)");
    send(second, OPEN + KEEPALIVE);
    runUntil(() -> status().sessions() == 2);
    assertThat(status().state()).isEqualTo(State.ESTABLISHED);
  }

  /** RFC 4271 6.8 */
  @Test
  void anEstablishedSessionStandsAgainstASecondOpen() throws IOException {
    SocketChannel second = connect();
    send(second, OPEN);
    second.configureBlocking(false);
    ByteBuffer answer = ByteBuffer.allocate(4096);
    while (second.read(answer) >= 0) {
      selector.select(_ -> {}, 10);
      peering.run(0);
    }
    assertThat(HexFormat.of().formatHex(answer.array(), 0, answer.position()))
        .endsWith(message(3, "0607"));
    assertThat(status().state()).isEqualTo(State.ESTABLISHED);
    assertThat(status().sessions()).isEqualTo(1);
    assertThat(status().lastError()).isNull();
  }

  @Test
  void aListenersFaultDoesNotHideWhyTheSessionEnded() throws IOException {
    send(first, message(3, "0601"));
    runUntil(() -> status().state() != State.ESTABLISHED);
    assertThat(peering.status(0, "cannot listen").lastError()).contains("(6/1)", "cannot listen");
  }
}
