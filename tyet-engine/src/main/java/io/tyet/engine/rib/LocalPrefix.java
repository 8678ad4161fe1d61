package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A prefix on this router's own interfaces, with its metric at each level that has one of them. */
public record LocalPrefix(Map<Level, Long> metrics) {
  /** The prefixes of the interfaces that are up, less those that are never advertised. */
  public static Map<IpPrefix, LocalPrefix> of(List<Attachment> attachments) {
    Map<IpPrefix, LocalPrefix> prefixes = new LinkedHashMap<>();
    // Links' own subnets come before any long list of addresses, and so land in the first fragment.
    for (Attachment attachment :
        attachments.stream()
            .sorted(Comparator.comparingInt(each -> each.link().addresses().size()))
            .toList()) {
      if (attachment.link().up()) {
        Map<Level, Long> metrics = new EnumMap<>(Level.class);
        attachment
            .levels()
            .list()
            .forEach(level -> metrics.put(level, (long) attachment.settings().metric()));
        LocalPrefix local = new LocalPrefix(metrics);
        for (LinkAddress each : attachment.link().addresses()) {
          prefixes.merge(each.subnet(), local, LocalPrefix::cheapest);
          if (!each.subnet().contains(each.address())) {
            prefixes.merge(IpPrefix.host(each.address()), local, LocalPrefix::cheapest);
          }
        }
      }
    }
    prefixes.keySet().removeIf(prefix -> !prefix.isRoutable());
    return prefixes;
  }

  private LocalPrefix cheapest(LocalPrefix other) {
    Map<Level, Long> merged = new EnumMap<>(metrics);
    other.metrics.forEach((level, metric) -> merged.merge(level, metric, Math::min));
    return new LocalPrefix(merged);
  }
}
