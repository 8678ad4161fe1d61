package io.tyet.files;

import io.tyet.files.model.FileException;
import io.tyet.files.model.NetworkPlan;
import io.tyet.files.topology.TopologyFile;
import java.nio.file.Path;

/** Reads the topology files that {@code tyet sim} and {@code tyet lab} take. */
public final class Topologies {
  private Topologies() {}

  /**
   * Reads the routers and links of a YAML, GraphML or GML file.
   *
   * @throws FileException with the line, the setting and the cause of the first error
   */
  public static NetworkPlan read(Path file) throws FileException {
    return TopologyFile.read(file);
  }
}
