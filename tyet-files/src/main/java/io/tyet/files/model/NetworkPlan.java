package io.tyet.files.model;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import java.util.List;
import java.util.Map;

/**
 * The routers and links of a topology file, with every name and address decided. Later releases may
 * add methods.
 */
public interface NetworkPlan {
  /** The routers by name, in the file's order. */
  Map<String, ? extends PlannedRouter> nodes();

  List<? extends PlannedLink> wires();

  /** A router. */
  interface PlannedRouter {
    String name();

    RouterConfig config();

    /** The addresses of its interface {@code lo}. */
    List<LinkAddress> loopbacks();
  }

  /** A cable between two routers, or a LAN. */
  interface PlannedLink {
    boolean lan();

    int mtu();

    List<? extends PlannedEnd> ends();
  }

  /** A router's interface on a link. */
  interface PlannedEnd {
    /** The router's name. */
    String node();

    String interfaceName();

    List<LinkAddress> addresses();
  }
}
