package io.tyet.app.forwarding;

import io.tyet.app.show.Json;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.ReverseMetric;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One router of a {@link DrawnNetwork}: what is on its machine, and how it is configured. */
final class Site {
  final int number;
  final int area;
  final String name;
  final boolean frr;
  final List<LinkAddress> loopbacks = new ArrayList<>();
  final List<End> ends = new ArrayList<>();

  /** Static routes that lead out of the network, and those of them that lose to IS-IS's. */
  final List<IpPrefix> statics = new ArrayList<>();

  final Set<IpPrefix> floating = new HashSet<>();

  final Map<String, ReverseMetric> drains = new HashMap<>();
  Map<String, Object> settings;
  RouterConfig config;
  boolean running = true;

  /** A cable or a LAN. Its deaf pair, if it has one, cannot reach each other. */
  static final class Wire {
    final boolean lan;
    final List<End> ends = new ArrayList<>();
    int mtu = 1500;
    boolean up = true;
    List<End> deaf = List.of();

    Wire(boolean lan) {
      this.lan = lan;
    }

    boolean joins(End a, End b) {
      return up
          && a.site.running
          && b.site.running
          && !a.equals(b)
          && !(deaf.contains(a) && deaf.contains(b));
    }
  }

  /** A site's interface on a wire. */
  static final class End {
    final Site site;
    final Wire wire;
    final String name;
    final List<LinkAddress> addresses = new ArrayList<>();
    boolean hasIpv6 = true;

    End(Site site, Wire wire) {
      this.site = site;
      this.wire = wire;
      this.name = "eth" + (site.ends.size() + 1);
      site.ends.add(this);
      wire.ends.add(this);
    }
  }

  Site(int number, int area, boolean frr) {
    this.number = number;
    this.area = area;
    this.name = "r" + number;
    this.frr = frr;
  }

  /** Takes settings through the reader that operators' files go through. */
  void configure(Map<String, Object> drawn) {
    settings = drawn;
    try {
      config = ConfigFile.read(YamlFile.parse(Path.of(name + ".yaml"), Json.line(drawn)));
    } catch (FileException e) {
      throw new AssertionError(Json.line(drawn), e);
    }
  }

  End end(String interfaceName) {
    return ends.stream().filter(end -> end.name.equals(interfaceName)).findFirst().orElse(null);
  }

  Stream<LinkAddress> addresses() {
    return Stream.concat(
        loopbacks.stream(),
        ends.stream().filter(end -> end.wire.up).flatMap(end -> end.addresses.stream()));
  }

  @Override
  public String toString() {
    return name;
  }
}
