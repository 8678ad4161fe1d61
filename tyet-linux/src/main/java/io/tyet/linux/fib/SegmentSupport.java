package io.tyet.linux.fib;

import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.RouteKey;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds which kinds of segment the kernel forwards by as it is set now, and reports what is
 * missing.
 */
public final class SegmentSupport {
  private static final Path MPLS = Path.of("/proc/sys/net/mpls");

  /** A table that no rule leads to, in which a route can be tried. */
  private static final RouteKey TRIAL = new RouteKey(0x74796574, IpPrefix.parse("100::/48"));

  private final SystemStatus status;

  /** Whether the kernel has SRv6, which is tried once. */
  private @Nullable Set<DataPlane> srv6;

  public SegmentSupport(SystemStatus status) {
    this.status = status;
  }

  static boolean hasMpls() {
    return Files.isDirectory(MPLS);
  }

  /** Takes the names of the interfaces on which IS-IS has neighbours or looks for them. */
  public Set<DataPlane> find(RouterConfig config, Collection<String> interfaces)
      throws SystemError {
    SegmentRouting settings = config.segmentRouting();
    MplsConfig mpls = settings.mpls();
    Set<DataPlane> found = EnumSet.allOf(DataPlane.class);
    String noLabels = mpls == null ? null : lackForLabels(mpls, interfaces);
    status.report(
        "mpls",
        null,
        noLabels == null
            ? null
            : "no labels are advertised or used, and IP is routed as usual, because " + noLabels);
    status.report(
        "mpls-loopback",
        null,
        noLabels == null
                && mpls != null
                && mpls.prefixes().stream()
                    .anyMatch(each -> each.lastHop() != PrefixSegment.LastHop.POP)
                && read(MPLS.resolve("conf/lo/input")) == 0
            ? "a packet with more labels under this router's own is dropped; run 'sysctl -w net.mpls.conf.lo.input=1', or use 'last-hop: pop'"
            : null);
    if (srv6 == null && !settings.locators().isEmpty()) {
      srv6 = trySrv6(Mark.of(config.kernel()));
    }
    Set<DataPlane> kinds = srv6 == null || settings.locators().isEmpty() ? found : srv6;
    String noSids =
        settings.locators().isEmpty()
            ? null
            : !kinds.contains(DataPlane.SRV6)
                ? "this kernel was built without CONFIG_IPV6_SEG6_LWTUNNEL"
                : read(Path.of("/proc/sys/net/ipv6/conf/all/forwarding")) == 0
                    ? "IPv6 forwarding is off; run 'sysctl -w net.ipv6.conf.all.forwarding=1'"
                    : null;
    boolean uncompressed =
        noSids == null
            && !kinds.contains(DataPlane.COMPRESSED_SRV6)
            && settings.locators().stream().anyMatch(Locator::compressed);
    status.report(
        "srv6",
        null,
        noSids == null
            ? null
            : "no SRv6 locator is advertised, and IP is routed as usual, because " + noSids);
    status.report(
        "srv6-compressed",
        null,
        uncompressed
            ? "this kernel has no compressed SIDs, which came with Linux 6.1, so the locators have ordinary ones"
            : null);
    found.removeIf(kind ->
        switch (kind) {
          case MPLS -> noLabels != null;
          case SRV6 -> noSids != null;
          case COMPRESSED_SRV6 -> uncompressed;
        });
    return found;
  }

  private static @Nullable String lackForLabels(MplsConfig mpls, Collection<String> interfaces) {
    if (!hasMpls()) {
      return "the kernel has no MPLS; run 'modprobe -a mpls_router mpls_iptunnel'";
    }
    List<String> missing = new ArrayList<>();
    if (read(MPLS.resolve("platform_labels")) <= mpls.highestLabel()) {
      missing.add("net.mpls.platform_labels=" + (mpls.highestLabel() + 1));
    }
    // The sysctl command writes a dot in a name as a slash.
    interfaces.stream()
        .filter(name -> read(MPLS.resolve("conf/" + name + "/input")) == 0)
        .forEach(name -> missing.add("net.mpls.conf." + name.replace('.', '/') + ".input=1"));
    return missing.isEmpty()
        ? null
        : "the kernel is not set to forward them; run 'sysctl -w "
            + String.join(" ", missing)
            + "'";
  }

  /** A kernel without compressed SIDs takes the request, and passes over that part of it. */
  private static Set<DataPlane> trySrv6(Mark mark) throws SystemError {
    KernelSid sid =
        KernelSid.of(TRIAL.prefix(), new LocalSid(LocalSid.Behavior.END_NEXT_CSID, 1, null));
    try (NetlinkSocket netlink = new NetlinkSocket()) {
      netlink.filterDumps();
      RouteRequests.addSid(netlink.requests(), TRIAL, mark, sid);
      SystemError error = netlink.sendAll().get(0);
      if (error != null
          && (error.errno() == SystemError.EOPNOTSUPP || error.errno() == SystemError.EINVAL)) {
        return Set.of();
      }
      // Any other refusal, such as for a loopback that is down, comes after the tunnel has been
      // built.
      boolean compressed =
          error != null
              || KernelRoute.dump(
                      netlink,
                      Family.IPV6,
                      mark.protocol(),
                      route -> route.key().equals(TRIAL) ? route.sid() : null)
                  .stream()
                  .anyMatch(each -> each.blockBits() > 0);
      RouteRequests.delete(netlink.requests(), TRIAL, mark);
      var _ = netlink.sendAll();
      return compressed
          ? Set.of(DataPlane.SRV6, DataPlane.COMPRESSED_SRV6)
          : Set.of(DataPlane.SRV6);
    }
  }

  /** Gives -1 for a file that is not there, as when its interface has just gone. */
  private static int read(Path sysctl) {
    try (BufferedReader in = Files.newBufferedReader(sysctl)) {
      return Integer.parseInt(in.readLine().strip());
    } catch (IOException absent) {
      return -1;
    }
  }
}
