package io.tyet.app.rehearsal;

import io.tyet.engine.Engine;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.Transmission;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.LspEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * An engine between the two neighbours of a {@link SyntheticNetwork}, with no sockets or kernel.
 */
public final class EngineRig {
  /** The router's settings, which a daemon can be given too. */
  public static final String CONFIG =
      "{hostname: r, net: "
          + SyntheticNetwork.AREA
          + "."
          + SyntheticNetwork.ROUTER
          + ".00, level: 2, interfaces: {eth*: {type: point-to-point, hello-interval: 1s}}}";

  private final Engine engine;
  private long now;

  public EngineRig(SyntheticNetwork network) throws IOException {
    engine =
        new Engine(
            ConfigFile.read(YamlFile.parse(Path.of("rehearsal.yaml"), CONFIG)),
            Boot.at(Instant.EPOCH, 1),
            now);
    for (int side = 0; side < 2; side++) {
      engine.updateLink(
          new Link(
              side + 1,
              "eth" + (side + 1),
              new MacAddress(2 + side),
              1500,
              true,
              false,
              List.of(LinkAddress.parse("172.16." + side + ".1/24"))),
          now);
    }
    settle();
    receive(1, network.neighbor(1, 501, 501));
    receive(0, network.neighbor(0, 500, 500));
    settle();
  }

  public Engine engine() {
    return engine;
  }

  /** Gives the router a PDU from neighbour 0 or 1. */
  public void receive(int side, Pdu pdu) {
    byte[] bytes = new Frame(MacAddress.ALL_IS, new MacAddress(8 + side), pdu.encode()).encode();
    engine.receive(side + 1, Frame.decode(bytes, bytes.length).orElseThrow(), now);
  }

  /**
   * Runs for a second of the engine's time, with the neighbours answering, and takes the routes.
   */
  public List<RouteChange> settle() throws IOException {
    for (long end = now + 1000; now < end; now = Math.clamp(engine.nextDeadline(), now, end)) {
      engine.advance(now);
      answer();
    }
    return engine.takeRouteChanges();
  }

  private void answer() throws IOException {
    List<List<LspEntry>> heard = List.of(new ArrayList<>(), new ArrayList<>());
    for (Transmission sent = engine.pollFrame(); sent != null; sent = engine.pollFrame()) {
      int side = sent.link() - 1;
      try {
        switch (sent.frame().payload()[0] == (byte) Pdu.DISCRIMINATOR
            ? Pdu.decode(sent.frame().payload())
            : null) {
          case Hello hello ->
              receive(
                  side,
                  SyntheticNetwork.hello(
                      SyntheticNetwork.NEIGHBORS.get(side),
                      List.of(IpAddress.parse("172.16." + side + ".2")),
                      hello));
          case Lsp lsp -> heard.get(side).add(lsp.entry());
          case null, default -> {}
        }
      } catch (MalformedException e) {
        throw new IOException("the router sent a bad PDU: " + e.reason(), e);
      }
    }
    for (int side = 0; side < 2; side++) {
      for (Pdu ack :
          SyntheticNetwork.acknowledge(SyntheticNetwork.NEIGHBORS.get(side), heard.get(side))) {
        receive(side, ack);
      }
    }
  }
}
