package io.tyet.app.show;

import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts routers' names in place of their system IDs, where they have given one. */
public record Hostnames(Map<SystemId, String> names) {
  @Nullable String find(SystemId system) {
    return names.get(system);
  }

  public String of(SystemId system) {
    return names.getOrDefault(system, system.toString());
  }

  public String of(NodeId node) {
    return of(node.system()) + "." + HexFormat.of().toHexDigits(node.pseudonode(), 2);
  }

  public String of(LspId id) {
    return of(id.node()) + "-" + HexFormat.of().toHexDigits(id.fragment(), 2);
  }
}
