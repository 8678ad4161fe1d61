package io.tyet.app.daemon;

import io.tyet.app.control.Answer;
import io.tyet.app.control.Request;
import io.tyet.app.show.Echo;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sends one CLNP echo request for {@code tyet ping} or {@code tyet trace}. */
final class EchoAnswer {
  private EchoAnswer() {}

  static Answer to(Request request, LinuxAccess router) throws IOException {
    Nsap target = router.inspect(state -> resolve(String.valueOf(request.option("target")), state));
    Map<SystemId, String> names = router.inspect(RouterState::hostnames);
    try {
      long began = System.nanoTime();
      EchoResult result =
          router.echo(
              target,
              Integer.parseInt(String.valueOf(request.option("lifetime"))),
              Integer.parseInt(String.valueOf(request.option("size"))));
      return Answer.of(
          Echo.of(result, names, Duration.ofNanos(System.nanoTime() - began)).encode());
    } catch (NumberFormatException e) {
      throw new IOException("the request is malformed", e);
    }
  }

  /**
   * A router's area is in its LSP. One that has changed its NET leaves its old LSP behind, so
   * reachable routers come first.
   */
  static Nsap resolve(String name, RouterState state) {
    Map<SystemId, String> names = state.hostnames();
    List<Level> levels = Levels.BOTH.list();
    return Stream.concat(
            levels.stream()
                .flatMap(level -> state.reachableNodes(level).stream())
                .flatMap(node -> node.fragments().stream()),
            levels.stream().flatMap(level -> state.database(level).stream()).map(LspStatus::lsp))
        .filter(lsp ->
            !lsp.isPurge()
                && (name.equalsIgnoreCase(names.get(lsp.id().system()))
                    || name.equalsIgnoreCase(lsp.id().system().toString())))
        .flatMap(lsp ->
            Tlvs.entries(lsp.tlvs(), AreaAddresses.class, AreaAddresses::areas).stream()
                .map(area -> Nsap.of(new Net(area, lsp.id().system()))))
        .findFirst()
        .orElseGet(() -> {
          if (!name.replace(".", "").matches("(\\p{XDigit}{2}){8,20}")) {
            throw new IllegalArgumentException(
                "no router in this router's databases is called '"
                    + name
                    + "'; give its NET, such as 49.0002.0000.0000.0007.00");
          }
          return Nsap.parse(name);
        });
  }
}
