package io.tyet.engine.extension.traffic;

import io.tyet.engine.lsdb.Database;
import io.tyet.wire.IpAddress;
import io.tyet.wire.LspId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one level's Containers are used, which may have to wait for every router
 * (draft-chen-lsr-isis-big-tlv 5).
 */
final class ContainerUse {
  private final Database database;
  private final Set<SystemId> incapable = new HashSet<>();
  private @Nullable BigTlv settings;

  ContainerUse(Database database) {
    this.database = database;
  }

  void configure(@Nullable BigTlv wanted) {
    if (!Objects.equals(wanted, settings)) {
      settings = wanted;
      incapable.clear();
      database.all().forEach(stored -> lspChanged(stored.lsp().id()));
    }
  }

  /** Tells whether the decision has to be made again. */
  boolean lspChanged(LspId id) {
    if (settings == null || !settings.waitForAll() || id.node().isPseudonode()) {
      return false;
    }
    List<Tlv> tlvs = database.tlvsOf(id.node());
    return (tlvs.isEmpty() || supports(settings, tlvs))
        ? incapable.remove(id.system())
        : incapable.add(id.system());
  }

  void decide(Predicate<SystemId> reachable) {
    database.readContainers(settings, settings != null && incapable.stream().noneMatch(reachable));
  }

  /**
   * A TLV of domain scope may be one that the router only passes on, so it must name the router
   * itself.
   */
  private static boolean supports(BigTlv settings, List<Tlv> tlvs) {
    List<IpAddress> own =
        Tlvs.entries(tlvs, InterfaceAddresses.class, InterfaceAddresses::addresses);
    Tlvs.all(tlvs, TeRouterId.class).forEach(each -> own.add(each.address()));
    return Tlvs.all(tlvs, RouterCapability.class).stream()
        .filter(tlv -> tlv.subject() != null && (!tlv.domainWide() || own.contains(tlv.subject())))
        .flatMap(tlv -> Tlvs.subTlvs(tlv.subTlvs()).stream())
        .anyMatch(tlv -> tlv.type() == settings.capabilityType());
  }
}
