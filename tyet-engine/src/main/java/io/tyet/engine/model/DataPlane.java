package io.tyet.engine.model;

/** Which kinds of segment the machine can forward by. The engine advertises no others. */
public enum DataPlane {
  MPLS,
  SRV6,
  COMPRESSED_SRV6
}
