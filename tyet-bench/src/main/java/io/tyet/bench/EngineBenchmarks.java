package io.tyet.bench;

import io.tyet.app.rehearsal.EngineRig;
import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.engine.model.RouteChange;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.Tlv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Decoding, SPF and route calculation, on 10,000 nodes with 100,000 prefixes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class EngineBenchmarks {
  private final SyntheticNetwork network = new SyntheticNetwork(10_000);
  private final byte[] lsp = network.node(7, List.of()).encode();
  private final EngineRig rig;
  private boolean away;

  public EngineBenchmarks() {
    try {
      rig = new EngineRig(network);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Benchmark
  public List<Tlv> decodeLsp() throws MalformedException {
    return Pdu.decode(lsp).tlvs();
  }

  /** A link that no path uses changes, so SPF runs and no route moves. */
  @Benchmark
  public List<RouteChange> spf() throws IOException {
    away = !away;
    return after(network.neighbor(1, away ? 900 : 800, 900));
  }

  @Benchmark
  public List<RouteChange> spfAndEveryRoute() throws IOException {
    away = !away;
    return after(network.neighbor(0, away ? 900 : 500, away ? 900 : 500));
  }

  /** Fills the database, and keeps it from ageing out while the engine's clock races ahead. */
  @Setup(org.openjdk.jmh.annotations.Level.Iteration)
  public void refresh() throws IOException {
    network.database().forEach(each -> rig.receive(0, each));
    after(network.neighbor(0, 500, 500));
    after(network.neighbor(1, 501, 501));
  }

  private List<RouteChange> after(Lsp changed) throws IOException {
    rig.receive(0, changed);
    return rig.settle();
  }
}
