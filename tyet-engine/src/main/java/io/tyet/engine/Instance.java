package io.tyet.engine;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Link;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.pdu.Frame;
import java.util.Map;

/** One IS-IS instance: its circuits, and the routing that stands on them. */
final class Instance {
  private final Context context;
  private final Circuits circuits;
  private final RoutingProcess process;
  private final Receiver receiver;
  private final StartupWatch startup;
  private final Timers.Timer overloadTimer;
  private final long startedAt;
  private RouterConfig config;
  private boolean overloaded;

  Instance(Context context, RouterConfig config) {
    this.context = context;
    this.config = config;
    this.startedAt = context.now();
    this.circuits = new Circuits(context, circuit -> process().circuitChanged(circuit));
    this.process = new RoutingProcess(context, circuits, config);
    this.receiver = new Receiver(circuits, process);
    this.startup = new StartupWatch(context, process);
    this.overloadTimer = context.timers().create(this::applyConfig);
    applyConfig();
  }

  Context context() {
    return context;
  }

  RouterConfig config() {
    return config;
  }

  Circuits circuits() {
    return circuits;
  }

  RoutingProcess process() {
    return process;
  }

  boolean uses(Link link) {
    return config.redistributesConnected() || config.settingsFor(link.name()).isPresent();
  }

  boolean isInStep() {
    return startup.isInStep();
  }

  boolean isOverloaded() {
    return overloaded;
  }

  void configure(RouterConfig newConfig, Map<Integer, Link> links) {
    if (!newConfig.equals(config)) {
      config = newConfig;
      circuits.follow(config, links);
      applyConfig();
      circuits.all().forEach(process::circuitChanged);
      process.linksChanged(links.values());
    }
  }

  void follow(Map<Integer, Link> links) {
    circuits.follow(config, links);
    process.linksChanged(links.values());
  }

  void receive(int link, Frame frame) {
    Circuit circuit = circuits.on(link);
    if (circuit != null) {
      receiver.receive(circuit, frame);
    }
  }

  void stop() {
    circuits.stopAll();
    overloadTimer.cancel();
    process.close();
  }

  private void applyConfig() {
    long startupEnds = startedAt + config.overload().onStartup().toMillis();
    boolean starting = context.now() < startupEnds;
    overloadTimer.at(starting ? startupEnds : Timers.NEVER);
    if (overloaded != (starting || config.overload().always())) {
      overloaded = !overloaded;
      context.events().accept(new Event.OverloadChanged(overloaded));
    }
    process.configure(config, overloaded);
  }
}
