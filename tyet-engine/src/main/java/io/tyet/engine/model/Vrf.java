package io.tyet.engine.model;

import java.util.Set;

/**
 * A VRF device of the system.
 *
 * @param index that of the device, which stands for the loopback inside the VRF
 * @param members the indexes of its interfaces
 */
public record Vrf(String name, int index, long table, Set<Integer> members) {
  public Vrf {
    members = Set.copyOf(members);
  }
}
