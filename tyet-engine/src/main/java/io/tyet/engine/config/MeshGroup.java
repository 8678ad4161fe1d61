package io.tyet.engine.config;

/**
 * Limits flooding over a point-to-point link of a full mesh (RFC 2973).
 *
 * @param number from 1 to 4294967295, or 0 for {@link #BLOCKED}
 */
public record MeshGroup(long number) {
  /** No LSP is flooded over the link. */
  public static final MeshGroup BLOCKED = new MeshGroup(0);

  public MeshGroup {
    Checks.range("mesh-group", number, 0, 0xFFFFFFFFL);
  }
}
