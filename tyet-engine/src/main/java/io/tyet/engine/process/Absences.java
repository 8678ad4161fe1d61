package io.tyet.engine.process;

import io.tyet.engine.adjacency.SystemLinks;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Spelling;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Reports the interfaces and VRFs that the settings name and the machine lacks. It waits for the
 * round's end, by which all links have been told.
 */
final class Absences {
  private final Context context;
  private final SystemLinks system;
  private final Supplier<RouterConfig> config;
  private final Timers.Timer timer;

  Absences(Context context, SystemLinks system, Supplier<RouterConfig> config) {
    this.context = context;
    this.system = system;
    this.config = config;
    this.timer = context.timers().create(this::look);
  }

  void changed() {
    timer.after(0);
  }

  void close() {
    timer.cancel();
  }

  private void look() {
    RouterConfig settings = config.get();
    String vrf = settings.vrf();
    Map<Problems.Key, String> found = new LinkedHashMap<>();
    if (vrf != null && !system.vrfs.containsKey(vrf)) {
      found.put(
          new Problems.Key(Problem.Kind.INTERFACE_ABSENT, null, vrf),
          "there is no VRF device '"
              + vrf
              + "' with a table of its own, so IS-IS does not run until there is");
    } else {
      Set<String> present =
          system.of(settings).values().stream()
              .map(Link::name)
              .collect(Collectors.toCollection(TreeSet::new));
      settings.interfaces().stream()
          .filter(each -> !each.isGlob() && !present.contains(each.name()))
          .map(InterfaceConfig::name)
          .forEach(name ->
              found.put(
                  new Problems.Key(Problem.Kind.INTERFACE_ABSENT, name, ""),
                  explain(settings, name, present)));
    }
    context.problems().replace(Set.of(Problem.Kind.INTERFACE_ABSENT), found);
  }

  private String explain(RouterConfig settings, String name, Set<String> present) {
    if (system.all.values().stream().anyMatch(link -> link.name().equals(name))) {
      return settings.vrf() == null
          ? "the interface is in another instance's VRF"
          : "the interface is not in the VRF '" + settings.vrf() + "'";
    }
    return "there is no such interface"
        + Spelling.nearest(
                name,
                present.stream().filter(each -> settings.settingsFor(each).isEmpty()).toList())
            .map(near -> "; did you mean '" + near + "'?")
            .orElse("");
  }
}
