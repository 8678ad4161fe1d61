package io.tyet.app.lab;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.topology.Plan;
import io.tyet.linux.netns.Namespace;
import io.tyet.linux.netns.Plumbing;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A topology of real routers, each in a network namespace. The machine's own is never touched. */
public final class Lab implements AutoCloseable {
  private final Plan plan;
  private final Workspace workspace = new Workspace();
  private final List<Namespace> namespaces = new ArrayList<>();
  private final Map<String, LabRouter> routers = new LinkedHashMap<>();
  private final Map<Plan.End, Long> downSince = new HashMap<>();
  private final Namespace switches;

  /** Builds the namespaces and links. No router runs until {@link #start}. */
  public Lab(Plan plan) throws IOException {
    this.plan = plan;
    try {
      switches = newNamespace();
      for (Plan.Node node : plan.nodes().values()) {
        routers.put(node.name(), new LabRouter(node, workspace, prepare(node)));
      }
      for (int i = 0; i < plan.wires().size(); i++) {
        connect(plan.wires().get(i), "lan" + (i + 1));
      }
      for (LabRouter router : routers()) {
        allowSegments(router);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public Plan plan() {
    return plan;
  }

  public Workspace workspace() {
    return workspace;
  }

  public LabRouter router(String name) {
    return requireNonNull(routers.get(name), name);
  }

  public Collection<LabRouter> routers() {
    return routers.values();
  }

  public void start() throws IOException {
    for (LabRouter router : routers()) {
      router.start();
    }
    for (LabRouter router : routers()) {
      router.awaitStart();
    }
  }

  /**
   * Takes one end of a link down or up. The kernel drops its IPv6 addresses, so they are put back.
   */
  public void setUp(Plan.End end, boolean up) throws IOException {
    Plumbing plumbing = router(end.node()).namespace().plumbing();
    plumbing.setUp(end.interfaceName(), up);
    downSince.compute(end, (_, _) -> up || !wireOf(end).lan() ? null : System.nanoTime());
    for (LinkAddress address : up ? end.addresses() : List.<LinkAddress>of()) {
      plumbing.addAddress(end.interfaceName(), address);
    }
  }

  /** Makes one end of a link drop every frame in both directions, or pass them again. */
  public void setSilent(Plan.End end, boolean silent) throws IOException {
    Plan.Wire wire = wireOf(end);
    for (Plan.End each : wire.lan() ? List.of(end) : wire.ends()) {
      router(each.node()).namespace().plumbing().setMute(each.interfaceName(), silent);
    }
    if (wire.lan()) {
      switches
          .plumbing()
          .setMute(
              "lan" + (plan.wires().indexOf(wire) + 1) + "p" + (wire.ends().indexOf(end) + 1),
              silent);
    }
    downSince.compute(end, (_, _) -> silent ? System.nanoTime() : null);
  }

  private Plan.Wire wireOf(Plan.End end) {
    return plan.wires().stream()
        .filter(wire -> wire.ends().contains(end))
        .findFirst()
        .orElseThrow();
  }

  boolean wentDownWithin(Plan.End end, Duration time) {
    Long since = downSince.get(end);
    return since != null && System.nanoTime() - since < time.toNanos();
  }

  /** The router that a node's kernel would pass a packet to. */
  Optional<String> next(String here, IpAddress destination) throws IOException {
    Optional<Plumbing.Way> way = router(here).namespace().plumbing().lookUp(destination);
    return way.isEmpty() ? Optional.empty() : next(here, way.get(), destination);
  }

  /** Leaves the lab up when this process ends, and gives the words that tell how to use it. */
  public String keep() throws IOException {
    StringBuilder cases = new StringBuilder();
    for (LabRouter router : routers()) {
      cases
          .append("  ")
          .append(router.node().name())
          .append(") pid=")
          .append(hold(router.namespace()))
          .append(" ;;\n");
    }
    hold(switches);
    for (LabRouter router : routers()) {
      router.writeReadably();
    }
    Path bin = Files.createDirectory(workspace.directory().resolve("bin"));
    Workspace.writeScript(
        bin.resolve("tyet"),
        "#!/bin/sh\nexec "
            + ThisProgram.command(List.of()).stream()
                .map(Workspace::quoted)
                .collect(Collectors.joining(" "))
            + " \"$@\"\n");
    Path enter = workspace.directory().resolve("enter");
    Workspace.writeScript(
        enter,
        """
        #!/bin/sh
        # Runs a command, or a shell, on one node of this lab.
        case $1 in
        %s  *) echo "usage: $0 NODE [COMMAND...]" >&2; exit 2 ;;
        esac
        export TYET_SOCKET=%s"/nodes/$1/tyet.sock" PATH=%s":$PATH"
        shift
        exec nsenter --target "$pid" %s--net -- "${@:-${SHELL:-sh}}"
        """
            .formatted(
                cases,
                Workspace.quoted(workspace.directory()),
                Workspace.quoted(bin),
                UserNamespace.isInside() ? "--user --preserve-credentials " : ""));
    workspace.keep();
    LabRouter first =
        routers().stream().min(Comparator.comparing(router -> router.node().kind())).orElseThrow();
    return """

    The lab is still up. Each node's configuration and log are under %s.
      %s %s tyet show neighbors
      %s %s ip route
    To remove it:
      %s
    """
        .formatted(
            workspace.directory().resolve("nodes"),
            enter,
            first.node().name(),
            enter,
            first.node().name(),
            workspace.downScript());
  }

  @Override
  public void close() throws IOException {
    try (workspace) {
      namespaces.forEach(Namespace::close);
    }
  }

  private long hold(Namespace namespace) throws IOException {
    return workspace.start(namespace, Path.of("/dev/null"), List.of("sleep", "infinity")).pid();
  }

  private Namespace newNamespace() throws IOException {
    namespaces.add(new Namespace());
    return namespaces.getLast();
  }

  private Namespace prepare(Plan.Node node) throws IOException {
    Namespace namespace = newNamespace();
    namespace.sysctl("ipv4/ip_forward", 1);
    namespace.sysctl("ipv6/conf/all/forwarding", 1);
    namespace.sysctl("ipv6/conf/default/accept_dad", 0);
    // A new namespace inherits the machine's filter, which may drop traffic on asymmetric paths.
    namespace.sysctl("ipv4/conf/all/rp_filter", 0);
    namespace.sysctl("ipv4/conf/default/rp_filter", 0);
    for (LinkAddress address : node.loopbacks()) {
      namespace.plumbing().addAddress("lo", address);
    }
    return namespace;
  }

  /** On a kernel that lacks these settings, the router itself reports that. */
  private void allowSegments(LabRouter router) throws IOException {
    SegmentRouting settings = router.node().config().segmentRouting();
    Map<String, Integer> sysctls = new LinkedHashMap<>();
    MplsConfig mpls = settings.mpls();
    if (mpls != null) {
      sysctls.put("mpls/platform_labels", mpls.highestLabel() + 1);
    }
    for (String name :
        Stream.concat(
                Stream.of("lo"),
                plan.ends(router.node().name()).stream().map(Plan.End::interfaceName))
            .toList()) {
      if (mpls != null) {
        sysctls.put("mpls/conf/" + name + "/input", 1);
      }
      if (!settings.locators().isEmpty()) {
        Stream.of("all", name)
            .forEach(each -> sysctls.put("ipv6/conf/" + each + "/seg6_enabled", 1));
      }
    }
    for (Map.Entry<String, Integer> each : sysctls.entrySet()) {
      try {
        router.namespace().sysctl(each.getKey(), each.getValue());
      } catch (NoSuchFileException absent) {
        // The router reports what its kernel lacks.
      }
    }
  }

  private void connect(Plan.Wire wire, String bridge) throws IOException {
    List<Plan.End> ends = wire.ends();
    if (wire.lan()) {
      switches.plumbing().addBridge(bridge);
      switches.plumbing().setUp(bridge, true);
      for (int i = 0; i < ends.size(); i++) {
        String port = bridge + "p" + (i + 1);
        switches
            .plumbing()
            .addCable(
                port,
                wire.mtu(),
                router(ends.get(i).node()).namespace(),
                ends.get(i).interfaceName());
        switches.plumbing().joinBridge(port, bridge);
        switches.plumbing().setUp(port, true);
      }
    } else {
      router(ends.getFirst().node())
          .namespace()
          .plumbing()
          .addCable(
              ends.getFirst().interfaceName(),
              wire.mtu(),
              router(ends.getLast().node()).namespace(),
              ends.getLast().interfaceName());
    }
    boolean instances =
        ends.stream().anyMatch(end -> !plan.node(end.node()).config().instances().isEmpty());
    for (int i = 0; i < ends.size(); i++) {
      if (instances && plan.node(ends.get(i).node()).kind() == Plan.Kind.FRR) {
        if (wire.lan()) {
          MulticastFilter.add(switches, bridge + "p" + (i + 1));
        } else {
          Plan.End far = ends.get(1 - i);
          MulticastFilter.add(router(far.node()).namespace(), far.interfaceName());
        }
      }
      setUp(ends.get(i), true);
    }
  }

  private Optional<String> next(String here, Plumbing.Way way, IpAddress destination)
      throws IOException {
    for (Plan.Wire wire : plan.wires()) {
      if (wire.ends().stream()
          .anyMatch(
              end -> end.node().equals(here) && end.interfaceName().equals(way.interfaceName()))) {
        for (Plan.End end : wire.ends()) {
          Plumbing far = router(end.node()).namespace().plumbing();
          if (!end.node().equals(here)
              && (wire.ends().size() == 2
                  || far.hasAddress(way.gateway() != null ? way.gateway() : destination))) {
            return Optional.of(end.node());
          }
        }
      }
    }
    return Optional.empty();
  }
}
