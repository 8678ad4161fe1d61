package io.tyet.engine.adjacency;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FloodingConfig;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What configuration and the link's state make of a circuit.
 *
 * @param addresses those to put in hellos, with a borrowed one if the link is unnumbered
 * @param routedFamilies those of which the router has an address
 * @param extensionTlvs what extensions add to every hello
 */
public record CircuitPlan(
    Link link,
    Medium medium,
    MacAddress mac,
    InterfaceConfig settings,
    SystemId system,
    List<AreaAddress> areas,
    Levels levels,
    List<IpAddress> addresses,
    Set<Family> routedFamilies,
    MetricStyle style,
    OperatingState operating,
    Membership membership,
    List<Tlv> extensionTlvs,
    FloodingConfig flooding) {
  CircuitPlan with(List<Tlv> tlvs) {
    return new CircuitPlan(
        link,
        medium,
        mac,
        settings,
        system,
        areas,
        levels,
        addresses,
        routedFamilies,
        style,
        operating,
        membership,
        tlvs,
        flooding);
  }

  /** A router that issues no pseudonode yet must not take the role from one that does. */
  int priority(Level level) {
    return operating.silent() || operating.listening() ? 0 : settings.priority(level);
  }

  /** What to ask of neighbours: the stronger of a drain and the configured reverse metric. */
  @Nullable ReverseMetric reverseMetric() {
    ReverseMetric wanted =
        ReverseMetric.stronger(operating.drain(link.name()), settings.reverseMetric());
    if (wanted == null) {
      return null;
    }
    // RFC 8500 2
    return new ReverseMetric(
        wanted.unreachable() && style.hasWide()
            ? wanted.offset()
            : (int) style.clamp(wanted.offset()),
        wanted.wholeLan() && settings.type() == CircuitType.BROADCAST,
        wanted.unreachable(),
        wanted.teOffset());
  }

  /** TLV 21. A LAN has no acknowledgements, and so no window. */
  public FloodingParameters floodingParameters() {
    FloodingConfig.Pace pace = flooding.advertised();
    boolean lan = settings.type() == CircuitType.BROADCAST;
    return new FloodingParameters(
        (long) pace.burst(),
        (long) pace.interval(),
        lan ? null : Long.valueOf(FloodingConfig.LSPS_PER_PSNP),
        lan ? null : Long.valueOf(FloodingConfig.PSNP_DELAY),
        lan ? null : Long.valueOf(pace.window()));
  }

  /** Whether our hellos give a neighbour an address to send a family's packets to. */
  boolean offersGateway(Family family) {
    return addresses.stream().anyMatch(each -> family == Family.IPV4 || each.family() == family);
  }

  /** The largest PDU that the link carries. */
  public int maxPduSize() {
    return Math.min(room(link, medium), 0xFFFF);
  }

  /** What the MTU leaves for a PDU. A tunnel has no LLC header. */
  static int room(Link link, Medium medium) {
    return link.mtu() - (medium == Medium.TUNNEL ? 0 : Frame.LLC_LENGTH);
  }

  /** Whether neighbours would take the other plan for the same circuit of the same router. */
  boolean hasIdentityOf(CircuitPlan other) {
    return system.equals(other.system)
        && mac.equals(other.mac)
        && settings.type() == other.settings.type()
        && link.name().equals(other.link.name());
  }

  /** TLV 129, with what extensions add to it. */
  public ProtocolsSupported protocols() {
    return Tlvs.all(extensionTlvs, ProtocolsSupported.class).stream()
        .reduce(
            ProtocolsSupported.of(settings.families().stream().sorted().toArray(Family[]::new)),
            ProtocolsSupported::and);
  }
}
