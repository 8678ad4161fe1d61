package io.tyet.linux;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.linux.fib.RouteForm;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Chooses the source addresses that routes give this machine's own packets. */
final class SourceAddresses {
  private SourceAddresses() {}

  /**
   * The form of the routes, by the settings and the addresses that there are now. The kernel
   * refuses a route whose source it does not have, so routes do without one until it appears.
   */
  static RouteForm form(
      RouterConfig config, RouterState state, Supplier<List<Link>> all, SystemStatus status) {
    KernelConfig kernel = config.kernel();
    List<Link> links = kernel.sources().isEmpty() ? List.of() : all.get();
    Set<IpAddress> present =
        links.stream()
            .filter(Link::up)
            .flatMap(link -> link.addresses().stream())
            .map(LinkAddress::address)
            .filter(kernel.sources()::contains)
            .collect(Collectors.toSet());
    Map<Long, Map<Family, IpAddress>> sources = new HashMap<>();
    Map<RouterConfig, Integer> iids = new LinkedHashMap<>(Map.of(config, 0));
    config
        .instances()
        .forEach(
            each -> each.byItid().values().forEach(settings -> iids.put(settings, each.iid())));
    iids.forEach((instance, iid) -> {
      List<IpAddress> candidates =
          kernel.autoSource() ? advertised(state.instance(iid).interfaces()) : List.copyOf(present);
      for (TopologyPlan plan : instance.topologyPlans()) {
        candidates.stream()
            .filter(address ->
                plan.table() != RouterConfig.NO_TABLE && plan.families().contains(address.family()))
            .forEach(address ->
                sources
                    .computeIfAbsent(plan.table(), _ -> new EnumMap<>(Family.class))
                    .putIfAbsent(address.family(), address));
      }
    });
    List<IpAddress> absent =
        kernel.sources().stream().filter(address -> !present.contains(address)).toList();
    status.report(
        "source",
        null,
        !absent.isEmpty()
            ? "no interface that is up has the 'kernel.source' address "
                + absent.getFirst()
                + ", so routes have no source of that family until one does"
            : kernel.autoSource() && sources.isEmpty() && !config.tables().isEmpty()
                ? "'kernel.source' is auto, but no passive interface has an address, so routes have no source"
                : null);
    return RouteForm.of(config, sources);
  }

  /** The addresses of an instance's passive interfaces, the loopback's first. */
  private static List<IpAddress> advertised(List<InterfaceStatus> interfaces) {
    return interfaces.stream()
        .filter(each -> each.state() == InterfaceStatus.State.PASSIVE)
        .map(each -> requireNonNull(each.link()))
        .sorted(Comparator.comparing(link -> !link.loopback()))
        .flatMap(link -> link.addresses().stream())
        .map(LinkAddress::address)
        .filter(address -> IpPrefix.host(address).isRoutable())
        .toList();
  }
}
