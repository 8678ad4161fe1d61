package io.tyet.app.interop;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.util.List;

/**
 * Looks into a capture that still runs. The kernel hands frames to dumpcap in batches, and stopping
 * it loses the last, so a test waits here for the frames that it needs.
 */
final class LiveCapture {
  private LiveCapture() {}

  /** Waits until a field's first occurrences in a node's frames have taken all these values. */
  static void awaitValues(
      RealNetwork network, String node, String filter, String field, String... values)
      throws IOException {
    // The file may end in the middle of a frame, for which tshark fails after it has printed.
    String script =
        "tshark -r %s -Y '%s' -T fields -E occurrence=f -e %s 2>/dev/null"
            .formatted(network.scratch(node + ".pcapng"), filter, field);
    network.await(
        "the capture has " + field + " " + List.of(values),
        () -> network.attempt(node, script).output().lines().toList().containsAll(List.of(values)));
  }
}
