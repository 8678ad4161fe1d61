package io.tyet.app.daemon;

import static java.util.Objects.requireNonNull;

import io.tyet.app.answer.RouterAccess;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.linux.LinuxRouter;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Nsap;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Waits for what the router's thread does on request. */
record LinuxAccess(LinuxRouter router, Duration patience, Supplier<List<PeerStatus>> peers)
    implements RouterAccess {
  @Override
  public <T> T inspect(Function<RouterState, T> query) throws IOException {
    return await(router.inspect(query));
  }

  @Override
  public OverloadStatus maintain(UnaryOperator<Maintenance> change) throws IOException {
    return await(router.maintain(change));
  }

  @Override
  public void setUnreserved(String interfaceName, List<Bandwidth> values) throws IOException {
    await(router.setUnreserved(interfaceName, values));
  }

  @Override
  public boolean pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
    return true;
  }

  @Override
  public List<Problem> systemProblems() {
    return router.systemProblems();
  }

  @Override
  public Map<String, Long> systemCounters() {
    return router.systemCounters();
  }

  @Override
  public List<PeerStatus> bgpPeers() {
    return peers.get();
  }

  EchoResult echo(Nsap destination, int lifetime, int size) throws IOException {
    return await(router.echo(destination, lifetime, size));
  }

  <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new IOException("the router did not answer within " + patience.toSeconds() + " s", e);
    } catch (ExecutionException e) {
      throw new IOException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the router did not answer in time", e);
    }
  }
}
