package io.tyet.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.bfd.Bfd;
import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.wire.IpAddress;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.BfdPacket;
import io.tyet.wire.pdu.BfdPacket.State;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 5880 6.8, against packets that are written out from section 4. */
class BfdSessionTest {
  private static final IpAddress FAR = IpAddress.parse("192.0.2.2");
  private static final BfdConfig FAST = BfdConfig.builder().interval(Duration.ofMillis(20)).build();
  private static final int DOWN = 0x40;
  private static final int INIT = 0x80;
  private static final int UP = 0xC0;

  private final Bfd bfd = new Bfd(1, Instant.EPOCH, 0);
  private final List<byte[]> sent = new ArrayList<>();
  private final List<Long> times = new ArrayList<>();
  private BfdStatus status;
  private long now;

  void want(BfdConfig settings, boolean pointToPoint) {
    bfd.follow(
        List.of(
            new BfdPeer(
                new BfdPath(2, FAR), "e1", IpAddress.parse("192.0.2.1"), pointToPoint, settings)),
        now);
    drain();
  }

  void drain() {
    for (BfdDatagram each = bfd.pollDatagram(); each != null; each = bfd.pollDatagram()) {
      sent.add(each.payload().toArray());
      times.add(now);
    }
    for (BfdStatus each = bfd.pollChange(); each != null; each = bfd.pollChange()) {
      status = each;
    }
  }

  void run(long millis) {
    for (long end = now + millis; now < end; ) {
      bfd.advance(++now);
      drain();
    }
  }

  byte[] packet(int stateAndFlags, int multiplier, int desiredMillis, int requiredMillis) {
    return ByteBuffer.allocate(24)
        .put((byte) 0x20)
        .put((byte) stateAndFlags)
        .put((byte) multiplier)
        .put((byte) 24)
        .putInt(77)
        .putInt((stateAndFlags & INIT) == 0 ? 0 : ByteBuffer.wrap(sent.getFirst()).getInt(4))
        .putInt(desiredMillis * 1000)
        .putInt(requiredMillis * 1000)
        .putInt(0)
        .array();
  }

  boolean hear(byte[] packet) {
    boolean accepted = bfd.receive(2, FAR, 255, packet, now);
    drain();
    return accepted;
  }

  void comeUp() {
    want(FAST, false);
    hear(packet(INIT, 3, 1000, 20));
    hear(packet(UP | BfdPacket.FINAL, 3, 20, 20));
    hear(packet(UP, 3, 20, 20));
  }

  /** The gaps between our packets while the neighbour repeats one of its own. */
  List<Long> gaps(byte[] theirs, int millis) {
    hear(theirs);
    times.clear();
    for (int i = 0; i < millis; i += 10) {
      run(10);
      hear(theirs);
    }
    return IntStream.range(1, times.size()).mapToObj(i -> times.get(i) - times.get(i - 1)).toList();
  }

  @Test
  void aNewSessionIsDownAndSlow() {
    want(FAST, false);
    assertThat(HexFormat.of().formatHex(sent.getFirst()))
        .matches("20400318(?!00000000).{8}00000000000f424000004e2000000000");
    run(10_000);
    assertThat(sent).hasSizeBetween(11, 14);
  }

  @Test
  void theHandshakeHasThreeWaysAndThenPollsForTheFastRate() {
    want(FAST, false);
    hear(packet(UP, 3, 1000, 20));
    assertThat(status.state()).isEqualTo(State.DOWN);
    hear(packet(DOWN, 3, 1000, 20));
    assertThat(sent.getLast()[1] & 0xFF).isEqualTo(INIT);
    hear(packet(UP, 3, 1000, 20));
    assertThat(HexFormat.of().formatHex(sent.getLast()))
        .matches("20e00318.{8}0000004d00004e2000004e2000000000");
    hear(packet(UP | BfdPacket.FINAL, 3, 1000, 20));
    run(20);
    assertThat(sent.getLast()[1] & 0xFF).isEqualTo(UP);
  }

  @Test
  void aPollIsAnsweredAtOnceWithFinalAlone() {
    want(FAST, false);
    hear(packet(INIT, 3, 1000, 20));
    hear(packet(UP | BfdPacket.POLL, 3, 20, 20));
    assertThat(sent.getLast()[1] & 0xFF).isEqualTo(UP | BfdPacket.FINAL);
  }

  @Test
  void theSlowerEndSetsTheRateWithUpToAQuarterOfJitter() {
    comeUp();
    assertThat(gaps(packet(UP, 3, 20, 100), 5_000))
        .allMatch(gap -> gap >= 75 && gap <= 100)
        .anyMatch(gap -> gap < 85)
        .anyMatch(gap -> gap > 90);
    assertThat(gaps(packet(UP, 3, 20, 0), 1_000)).isEmpty();
    assertThat(gaps(packet(UP | BfdPacket.DEMAND, 3, 20, 20), 1_000)).isEmpty();
  }

  @Test
  void theNeighboursMultiplierAndTheAgreedIntervalGiveTheDetectionTime() {
    comeUp();
    hear(packet(UP, 5, 30, 20));
    run(149);
    assertThat(status.state()).isEqualTo(State.UP);
    run(1);
    assertThat(status.failures()).isEqualTo(1);
    assertThat(HexFormat.of().formatHex(sent.getLast())).matches("21400318.{8}00000000000f4240.*");
  }

  @Test
  void aLongerIntervalWaitsForTheEndOfItsPollSequence() {
    comeUp();
    want(BfdConfig.builder().interval(Duration.ofMillis(200)).build(), false);
    assertThat(gaps(packet(UP, 3, 20, 20), 500)).allMatch(gap -> gap <= 20);
    hear(packet(UP | BfdPacket.FINAL, 3, 20, 20));
    assertThat(gaps(packet(UP, 3, 20, 20), 2_000)).isNotEmpty().allMatch(gap -> gap >= 150);
  }

  @Test
  void aShutdownIsNoFailureAtEitherEnd() {
    comeUp();
    hear(packet(0, 3, 1000, 20));
    assertThat(List.of(status.state(), status.remoteState(), status.failures()))
        .containsExactly(State.DOWN, State.ADMIN_DOWN, 0L);
    bfd.follow(List.of(), now);
    run(1);
    assertThat(HexFormat.of().formatHex(sent.getLast())).startsWith("2700");
    run(4_000);
    assertThat(bfd.nextDeadline()).isEqualTo(Long.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0x40", "1, 0x41", "1, 0x44", "1, 0xC0", "2, 0", "3, 23", "3, 25", "7, 0", "11, 9"
  })
  void aBadPacketIsDiscarded(int at, String octet) {
    want(FAST, false);
    byte[] packet = packet(DOWN, 3, 1000, 20);
    packet[at] = Integer.decode(octet).byteValue();
    assertThat(hear(packet)).isFalse();
    assertThat(status.state()).isEqualTo(State.DOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 192.0.2.2, 254, true, false",
    "3, 192.0.2.2, 255, true, false",
    "2, 192.0.2.9, 255, false, false",
    "2, 192.0.2.9, 255, true, true"
  })
  void aPacketMustComeOverOneHopAndOnALanFromTheNeighbour(
      int link, String source, int ttl, boolean pointToPoint, boolean accepted) {
    want(FAST, pointToPoint);
    assertThat(bfd.receive(link, IpAddress.parse(source), ttl, packet(DOWN, 3, 1000, 20), now))
        .isEqualTo(accepted);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keyedSha1TakesOnlyTheNextFewSequenceNumbers(boolean meticulous) throws Exception {
    want(
        BfdConfig.builder()
            .keys(KeyChain.of("k", AuthKey.of(9, AuthKey.Algorithm.HMAC_SHA_1, "secret")))
            .meticulous(meticulous)
            .build(),
        false);
    byte[] ours = sent.getFirst();
    assertThat(ours)
        .isEqualTo(
            signed(
                Arrays.copyOf(ours, 24), meticulous, ByteBuffer.wrap(ours).getInt(28), "secret"));
    byte[] down = packet(DOWN, 3, 1000, 20);
    assertThat(
            Stream.of(
                down,
                signed(down, meticulous, -2, "wrong"),
                signed(down, !meticulous, -2, "secret")))
        .noneMatch(this::hear);
    assertThat(hear(signed(down, meticulous, -2, "secret"))).isTrue();
    assertThat(hear(signed(down, meticulous, -2, "secret"))).isEqualTo(!meticulous);
    assertThat(
            Stream.of(
                signed(down, meticulous, -3, "secret"), signed(down, meticulous, 8, "secret")))
        .noneMatch(this::hear);
    assertThat(hear(signed(down, meticulous, 7, "secret"))).isTrue();
    run(6_000);
    assertThat(hear(signed(down, meticulous, 5_000, "secret"))).isTrue();
  }

  private static byte[] signed(byte[] plain, boolean meticulous, int sequence, String key)
      throws Exception {
    ByteBuffer packet =
        ByteBuffer.allocate(52)
            .put(plain)
            .put((byte) (meticulous ? 5 : 4))
            .put((byte) 28)
            .put((byte) 9)
            .put((byte) 0)
            .putInt(sequence)
            .put(key.getBytes(UTF_8));
    packet.put(1, (byte) (plain[1] | 4)).put(3, (byte) 52);
    return packet.put(32, MessageDigest.getInstance("SHA-1").digest(packet.array())).array();
  }
}
