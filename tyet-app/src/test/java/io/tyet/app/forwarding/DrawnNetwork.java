package io.tyet.app.forwarding;

import io.tyet.app.show.Json;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A seeded network: routers in up to three areas, cables and LANs, addresses and static routes. */
final class DrawnNetwork {
  final Dice dice;
  final List<Site> sites = new ArrayList<>();
  final List<Site.Wire> wires = new ArrayList<>();
  final DrawnSettings settings;

  /** A real network is smaller, has FRR routers in it, and has no settings that take long. */
  DrawnNetwork(int seed, boolean real) {
    dice = new Dice(seed);
    settings = new DrawnSettings(dice, real);
    int size = real ? dice.between(4, 6) : dice.between(3, 10);
    int areas = settings.isFlat() ? 1 : dice.between(2, size > 5 ? 3 : 2);
    int surelyFrr = dice.between(0, size - 1);
    for (int i = 0; i < size; i++) {
      addSite(
          new Site(
              i + 1,
              1 + i * areas / size,
              real && (i == surelyFrr || (i != (surelyFrr + 1) % size && dice.chance(0.3)))));
    }
    // A chain keeps most networks in one piece, and the other wires give them a choice of paths.
    for (int i = 1; i < size; i++) {
      addWire(List.of(sites.get(dice.between(Math.max(0, i - 2), i - 1)), sites.get(i)), real);
    }
    for (int i = dice.between(1, size); i > 0; i--) {
      addWire(dice.some(sites, dice.chance(0.3) ? dice.between(3, 4) : 2), real);
    }
    sites.forEach(settings::draw);
  }

  List<Site> running() {
    return sites.stream().filter(site -> site.running).toList();
  }

  /** Every loopback and static route, one address of each wire, and addresses that nobody has. */
  Set<IpAddress> destinations() {
    Set<IpAddress> all = new LinkedHashSet<>();
    for (Site site : sites) {
      site.loopbacks.forEach(each -> all.add(each.address()));
      site.statics.stream()
          .filter(prefix -> prefix.length() > 0)
          .forEach(prefix -> all.add(prefix.address()));
    }
    wires.forEach(wire -> wire.ends.getFirst().addresses.forEach(each -> all.add(each.address())));
    Stream.of("203.0.113.1", "10.1.9.9", "10.9.9.9", "198.18.99.1", "fd00:1::999", "2001:db9::1")
        .map(IpAddress::parse)
        .forEach(all::add);
    return all;
  }

  private void addSite(Site site) {
    sites.add(site);
    site.loopbacks.add(LinkAddress.parse("10." + site.area + ".0." + site.number + "/32"));
    site.loopbacks.add(LinkAddress.parse("fd00:" + site.area + "::" + site.number + "/128"));
    if (dice.chance(0.2)) {
      site.loopbacks.add(LinkAddress.parse("192.0.2.1/32"));
    }
    for (String text :
        List.of(
            "198.18." + site.number + ".0/24",
            "198.19.0.0/24",
            "2001:db8:1::/48",
            "0.0.0.0/0",
            "::/0")) {
      IpPrefix prefix = IpPrefix.parse(text);
      if (!site.frr && dice.chance(prefix.length() == 0 ? 0.04 : 0.25)) {
        site.statics.add(prefix);
        if (dice.chance(0.3)) {
          site.floating.add(prefix);
        }
      }
    }
  }

  private void addWire(List<Site> members, boolean real) {
    Site.Wire wire = new Site.Wire(members.size() > 2 || dice.chance(0.2));
    if (wires.stream().anyMatch(other -> confusesFrr(members, wire, other))) {
      return;
    }
    wires.add(wire);
    boolean unnumbered = members.stream().noneMatch(site -> site.frr) && dice.chance(0.15);
    for (Site site : members) {
      Site.End end = new Site.End(site, wire);
      end.hasIpv6 = !settings.isOdd(0.3);
      if (!unnumbered) {
        end.addresses.add(LinkAddress.parse("172.16." + wires.size() + "." + site.number + "/24"));
      }
      if (!unnumbered && end.hasIpv6) {
        end.addresses.add(LinkAddress.parse("fd01:" + wires.size() + "::" + site.number + "/64"));
      }
    }
    wire.mtu = dice.chance(0.1) ? 9000 : 1500;
    if (!real && members.size() > 2 && settings.isOdd(1)) {
      wire.deaf = dice.some(wire.ends, 2);
    }
  }

  /**
   * FRR 8.4 miscalculates its distance to a neighbour that it reaches both over a LAN and over
   * another wire. It then forwards otherwise than it advertises, which no other router can see.
   */
  private static boolean confusesFrr(List<Site> members, Site.Wire wire, Site.Wire other) {
    List<Site> shared = other.ends.stream().map(end -> end.site).filter(members::contains).toList();
    return (wire.lan || other.lan)
        && shared.size() > 1
        && shared.stream().anyMatch(site -> site.frr);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Site site : sites) {
      text.append(
          "%n%s%s%s %s statics %s floating %s drains %s"
              .formatted(
                  site,
                  site.frr ? " (FRR)" : "",
                  site.running ? "" : " (stopped)",
                  Json.line(site.settings).strip().replace("\"", ""),
                  site.statics,
                  site.floating,
                  site.drains));
    }
    for (Site.Wire wire : wires) {
      text.append(
          "%n%s%s %s"
              .formatted(
                  wire.lan ? "LAN" : "cable",
                  wire.up ? "" : " (down)",
                  wire.ends.stream()
                      .map(end ->
                          end.site
                              + ":"
                              + end.name
                              + (end.hasIpv6 ? "" : " (no IPv6)")
                              + (wire.deaf.contains(end) ? " (deaf)" : ""))
                      .toList()));
    }
    return text.toString();
  }
}
