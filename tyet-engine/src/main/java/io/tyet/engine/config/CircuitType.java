package io.tyet.engine.config;

/** How IS-IS treats a link. */
public enum CircuitType {
  BROADCAST,
  POINT_TO_POINT
}
