package io.tyet.app.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.app.control.Request;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One link misbehaves, and the adjacency on another, with hellos each second, must not notice. */
class StressIT extends RealNetwork {
  private static final String NETWORK =
      "{nodes: {r: {level: 2 MORE}, noisy: {}, quiet: {level: 2 MORE}}, links: [{between: [r, noisy]}, {between: [r, quiet], hello-interval: 1s}]}";

  private NoisyNeighbor noisy;

  Process begin(String settings, String command) throws IOException {
    build(NETWORK.replace("MORE", settings));
    Process daemon = launch("r", command);
    lab.router("quiet").start();
    awaitPings("quiet", "r");
    noisy = new NoisyNeighbor(lab.router("noisy").namespace());
    await(
        "the noisy adjacency",
        () -> {
          noisy.greet();
          return upNeighbors("r") == 2;
        });
    return daemon;
  }

  long count(String pointer) throws IOException {
    return count("r", pointer);
  }

  /** Sends a round again and again, until the quiet neighbour has heard so many more hellos. */
  void flood(int hellos, Runnable round) throws IOException {
    long before = show("quiet", "counters").at("/counters/hellos-received").asLong();
    await(
        "hellos through the flood",
        () -> {
          round.run();
          return show("quiet", "counters").at("/counters/hellos-received").asLong()
              >= before + hellos;
        });
  }

  @AfterEach
  void theQuietAdjacencyNeverMoved() throws IOException {
    if (noisy != null) {
      noisy.close();
      assertThat(count("/interfaces/eth2/adjacency-changes")).isEqualTo(1);
      assertThat(log("quiet")).doesNotContain("is down");
    }
  }

  @Test
  void junkChurnStalledClientsAndABlockedLog(@TempDir Path folder) throws Exception {
    // The daemon's log is a pipe that is full before it starts, and that nobody reads.
    Process daemon =
        begin(
            "",
            "mkfifo %1$s; exec 3<>%1$s; dd if=/dev/zero of=%1$s bs=1 oflag=nonblock; %2$s --version; exec 2>&3 %2$s run"
                .formatted(folder.resolve("pipe"), TYET));
    var address = UnixDomainSocketAddress.of(lab.router("r").socket());
    try (SocketChannel watcher = SocketChannel.open(address);
        SocketChannel mute = SocketChannel.open(address)) {
      watcher.write(ByteBuffer.wrap("command=watch\n".getBytes(UTF_8)));
      watcher.shutdownOutput();
      mute.write(ByteBuffer.wrap("comm".getBytes(UTF_8)));
      SyntheticNetwork network = new SyntheticNetwork(10_000);
      Random random = new Random(1);
      byte[] junk = network.node(0, List.of()).encode();
      Runnable round =
          () -> {
            noisy.send(network.neighbor(0, 500, 500).encode());
            for (Lsp lsp : network.database()) {
              junk[1 + random.nextInt(junk.length - 1)] = (byte) random.nextInt();
              noisy.send(lsp.encode());
              noisy.send(junk);
            }
          };
      flood(5, round);
      await(
          "100,000 routes",
          () -> {
            List<Lsp> lsps = new ArrayList<>(network.database());
            Collections.shuffle(lsps, random);
            lsps.forEach(lsp -> noisy.send(lsp.encode()));
            return count("/kernel/routes") > 100_000;
          });
      sh("noisy", "ip link set eth1 down");
      await("all of them withdrawn", () -> count("/kernel/routes") < 10);
      flood(2, () -> {});
    }
    assertThat(log("r")).doesNotContain("INFO");
    theQuietAdjacencyNeverMoved();
    noisy = null;
    daemon.destroy();
    await("a stop, with the log still blocked", () -> !daemon.isAlive());
    assertThat(routes("r")).isEmpty();
  }

  @Test
  void aHundredThousandPrefixesFitInHalfAGigabyteAtBothLevels() throws Exception {
    begin("", "TYET_JAVA_OPTS=-XX:MaxRAM=512m exec " + TYET + " run");
    reload("r", "\"level\":\"2\"", "\"level\":\"1-2\"");
    SyntheticNetwork network = new SyntheticNetwork(10_000);
    List<Lsp> lsps = new ArrayList<>(network.database());
    lsps.add(network.neighbor(0, 500, 500));
    Random random = new Random(1);
    await(
        "100,000 routes",
        () -> {
          noisy.greet();
          Collections.shuffle(lsps, random);
          lsps.forEach(lsp -> noisy.send(lsp.encode()));
          return count("/kernel/routes") > 100_000;
        });
    assertThat(count("/counters/dropped-database-full")).isZero();
  }

  @Test
  void aWholeBgpTableIsRedistributedUpToTheLimitAndAPolicyTakesAFewOfIt() throws Exception {
    Process daemon = begin("", "TYET_JAVA_OPTS=-XX:MaxRAM=512m exec " + TYET + " run");
    sh(
        "r",
        "awk 'BEGIN { for (i = 0; i < 300000; i++) printf \"route add %d.%d.%d.0/24 via 172.16.1.2 proto bgp\\n\", 20 + i / 65536, i / 256 % 256, i % 256 }' | ip -batch -");
    long audits = count("/kernel/audits");
    sh("r", "ip link set eth2 alias noticed");
    await("an audit", () -> count("/kernel/audits") > audits);
    assertThat(show("r", "counters").at("/kernel/routes-listed").asLong(-1))
        .as("routes that audits were sent")
        .isBetween(0L, 1_000L);

    reload("r", "\"interfaces\":", "\"redistribute\":[\"bgp\"],\"interfaces\":");
    await(
        "the limit is reported", () -> text("r", "problems").contains("more than 50000 prefixes"));
    await("what fits is advertised", () -> count("quiet", "/kernel/routes") > 20_000);
    reload(
        "r",
        "[\"bgp\"]",
        "[{\"source\":\"bgp\",\"policy\":[{\"match\":{\"prefix\":\"24.147.0.0/22\"}}]}]");
    await(
        "four of the last",
        () ->
            count("quiet", "/kernel/routes") < 20 && routes("quiet").containsKey("24.147.3.0/24"));
    sh("r", "ip route del 24.147.3.0/24");
    awaitRoute("quiet", "24.147.3.0/24");
    await("no problem", () -> !text("r", "problems").contains("prefixes"));
    assertThat(daemon.isAlive()).isTrue();
  }

  @Test
  void wronglySignedLsps() throws Exception {
    begin(
        ", key-chains: {k: [{id: 1, algorithm: hmac-sha-512, key: right}]}, authentication: k",
        "exec " + TYET + " run");
    Signer wrong = new Signer(AuthKey.of(1, AuthKey.Algorithm.HMAC_SHA_512, "wrong"));
    List<byte[]> forged =
        IntStream.range(1, 2000)
            .mapToObj(n ->
                Lsp.of(
                        Header.DEFAULT,
                        Level.L2,
                        new SystemId(n).node().fragment(0),
                        1000,
                        1000,
                        LspFlags.of(Levels.BOTH),
                        Stream.concat(Stream.of(wrong.blank()), Padding.filling(1300).stream())
                            .toList())
                    .signedBy(wrong)
                    .encode())
            .toList();
    flood(6, () -> Collections.nCopies(5, forged).forEach(all -> all.forEach(noisy::send)));
    assertThat(count("/counters/dropped-authentication")).isGreaterThan(5_000);
    assertThat(show("r", "database").get("lsps")).hasSize(2);
    assertThat(log("r")).containsOnlyOnce("authentication failed");
  }

  /** The LSPs are as dear as any can be: reachable, and full of short, different prefixes. */
  @Test
  void aSmallHeapEndsInOverloadAndRefusesHugeFiles() throws Exception {
    begin("", "TYET_JAVA_OPTS=-Xmx96m exec " + TYET + " run");
    noisy.send(new SyntheticNetwork(2).neighbor(0, 500, 500).encode());
    AtomicInteger next = new AtomicInteger();
    List<Tlv> basics =
        List.of(
            ProtocolsSupported.of(Family.IPV4),
            new ExtendedIsReach(
                Stream.of(2, 16, 17, 18, 19, 20)
                    .map(n -> new ExtendedIsReach.Entry(new SystemId(n).node(), 1))
                    .toList()));
    List<byte[]> lsps =
        IntStream.range(0, 5 * 256)
            .mapToObj(n -> {
              List<ExtendedIpReach.Entry> prefixes =
                  IntStream.range(0, 160)
                      .mapToObj(_ ->
                          new ExtendedIpReach.Entry(
                              new IpPrefix(
                                  Family.IPV4, (0x200000L + next.incrementAndGet()) << 40, 0, 24),
                              1,
                              false,
                              false,
                              Octets.EMPTY))
                      .toList();
              return Lsp.of(
                      Header.DEFAULT,
                      Level.L2,
                      new SystemId(16 + n / 256).node().fragment(n % 256),
                      1,
                      1000,
                      LspFlags.of(Levels.BOTH),
                      Stream.concat(
                              basics.stream(),
                              Tlvs.split(
                                  prefixes, 8, some -> new ExtendedIpReach(Family.IPV4, some))
                                  .stream())
                          .toList())
                  .encode();
            })
            .toList();
    flood(3, () -> lsps.forEach(noisy::send));
    await("the overload bit", () -> text("quiet", "topology").contains("overloaded"));
    await("their routes", () -> count("/kernel/routes") > 50_000);
    for (Map.Entry<String, String> file :
        Map.of(
                "a: [" + "1,".repeat(2_000_000),
                "more than 100000 values",
                "[".repeat(1_000_000),
                "nested",
                " ".repeat(50_000_000),
                "larger than 4 MiB")
            .entrySet()) {
      Files.writeString(lab.router("r").configFile(), file.getKey());
      assertThatThrownBy(() -> lab.router("r").ask(new Request("reload", Map.of())))
          .hasMessageContaining(file.getValue());
    }
    assertThatThrownBy(() -> text("r", "x".repeat(50_000_000)))
        .hasMessageContaining("at most 8192 octets");
    assertThat(text("r", "problems")).contains("database-limit");
    try (ExecutorService clients = Executors.newCachedThreadPool()) {
      List<Callable<Integer>> questions =
          Stream.of("routes", "database", "state", "te")
              .flatMap(view ->
                  Stream.of("json", "json", "text")
                      .<Callable<Integer>>map(form ->
                          () ->
                              lab.router("r")
                                  .ask(new Request("show", Map.of("view", view, form, "")))
                                  .length()))
              .toList();
      assertThat(clients.invokeAll(questions))
          .map(Future::get)
          .allMatch(length -> length > 0)
          .anyMatch(length -> length > 10_000_000);
    }
  }
}
