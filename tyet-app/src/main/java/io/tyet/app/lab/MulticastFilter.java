package io.tyet.app.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.linux.netns.Namespace;
import io.tyet.wire.MacAddress;
import java.io.IOException;

/**
 * Keeps multi-instance frames from a router that has not joined their groups. A network card does
 * that, and RFC 8202 3.6.1 counts on it; a virtual cable does not, and FRR reads whatever arrives.
 */
final class MulticastFilter {
  private MulticastFilter() {}

  /** Filters what leaves by a port, which is the far end of such a router's cable. */
  static void add(Namespace namespace, String port) throws IOException {
    String rules =
        "table netdev "
            + port
            + " { chain out { type filter hook egress device \""
            + port
            + "\" priority 0; ether daddr { "
            + MacAddress.ALL_L1_MI_IS
            + ", "
            + MacAddress.ALL_L2_MI_IS
            + " } drop; }; }";
    Process nft;
    try {
      nft = namespace.inside(new ProcessBuilder("nft", rules).redirectErrorStream(true)::start);
    } catch (IOException e) {
      throw new IOException("a lab with instances and an FRR node needs nft, from nftables", e);
    }
    String output = new String(nft.getInputStream().readAllBytes(), UTF_8);
    if (nft.onExit().join().exitValue() != 0) {
      throw new IOException("nft could not keep instances from an FRR node: " + output.strip());
    }
  }
}
