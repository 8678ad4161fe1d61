package io.tyet.linux;

import io.tyet.linux.sys.Capability;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the router needs of the system and cannot arrange itself. */
final class Prerequisites {
  private Prerequisites() {}

  static void check() throws IOException {
    String architecture = System.getProperty("os.arch");
    if (!"Linux".equals(System.getProperty("os.name"))
        || !Set.of("amd64", "aarch64").contains(architecture)) {
      throw new IOException("the router runs on Linux, on x86-64 or arm64");
    }
    List<String> missing = new ArrayList<>();
    if (!Capability.CAP_NET_RAW.isHeld()) {
      missing.add("CAP_NET_RAW (to send and receive IS-IS frames)");
    }
    if (!Capability.CAP_NET_ADMIN.isHeld()) {
      missing.add("CAP_NET_ADMIN (to install routes)");
    }
    if (!missing.isEmpty()) {
      throw new IOException(
          "missing "
              + String.join(" and ", missing)
              + ". Run as root, or grant both: in a systemd unit with 'AmbientCapabilities=CAP_NET_RAW CAP_NET_ADMIN', or in a container with '--cap-add NET_RAW --cap-add NET_ADMIN'");
    }
  }

  /** Warns where the kernel would not forward what the routes attract. */
  static void checkForwarding(SystemStatus status, boolean routes) {
    for (Family family : Family.values()) {
      String sysctl =
          family == Family.IPV4 ? "net.ipv4.ip_forward" : "net.ipv6.conf.all.forwarding";
      status.report(
          sysctl,
          null,
          routes && isOff(sysctl)
              ? family
                  + " forwarding is off, so this machine drops traffic in transit; turn it on with 'sysctl -w "
                  + sysctl
                  + "=1'"
              : null);
    }
  }

  private static boolean isOff(String sysctl) {
    try {
      return Files.readString(Path.of("/proc/sys", sysctl.replace('.', '/'))).startsWith("0");
    } catch (IOException familyAbsent) {
      return false;
    }
  }
}
