package io.tyet.wire.bgp;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.Tlv;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** BGP-LS TLVs, without repeats and in the order that RFC 9552 5.1 asks for. */
final class TlvSet {
  private final NavigableSet<Octets> tlvs =
      new TreeSet<>(
          Comparator.comparingLong((Octets tlv) -> tlv.unsigned(0, 4))
              .thenComparing(Comparator.naturalOrder()));

  static Octets tlv(int type, Octets value) {
    return new OctetWriter().u16(type).u16(value.length()).octets(value).toOctets();
  }

  /**
   * A value that no message could hold is kept at a length that says so, for {@link #within} to
   * drop.
   */
  TlvSet add(int type, Octets value) {
    tlvs.add(tlv(type, value.slice(0, Math.min(value.length(), Messages.LARGEST))));
    return this;
  }

  TlvSet add(int type, OctetWriter value) {
    return add(type, value.toOctets());
  }

  TlvSet addNumber(int type, long value, int octets) {
    return add(type, new OctetWriter().unsigned(value, octets));
  }

  TlvSet addNumbers(int type, List<Long> values) {
    return values.isEmpty()
        ? this
        : add(type, OctetWriter.repeated(values, (value, out) -> out.u32(value)));
  }

  /** Under one type if they are IPv4, and under another if IPv6. */
  TlvSet addAddresses(int ipv4Type, int ipv6Type, List<IpAddress> addresses) {
    addresses.forEach(
        each -> add(each.family() == Family.IPV4 ? ipv4Type : ipv6Type, Octets.of(each.toArray())));
    return this;
  }

  /** Only a topology other than the standard one is named (RFC 9552 5.2.2). */
  TlvSet addTopology(int id) {
    return id == 0 ? this : addNumber(263, id, 2);
  }

  /** Copies the first sub-TLV of a type whose length is right, where BGP-LS has the same format. */
  TlvSet copy(List<Tlv> subTlvs, int from, int to, IntPredicate length) {
    subTlvs.stream()
        .filter(each -> each.type() == from)
        .map(Tlv::value)
        .filter(value -> length.test(value.length()))
        .findFirst()
        .ifPresent(value -> add(to, value));
    return this;
  }

  /** The first depth of each kind. */
  TlvSet addDepths(int type, List<MaximumDepths> all) {
    Map<Integer, Integer> depths = new TreeMap<>();
    all.forEach(each -> each.depths().forEach(depths::putIfAbsent));
    return depths.isEmpty()
        ? this
        : add(
            type,
            OctetWriter.repeated(
                List.copyOf(depths.entrySet()),
                (depth, out) -> out.u8(depth.getKey()).u8(depth.getValue())));
  }

  /** Takes those of the other's TLVs whose type is not here yet. */
  TlvSet addMissing(TlvSet other) {
    Set<Long> types = tlvs.stream().map(tlv -> tlv.unsigned(0, 2)).collect(Collectors.toSet());
    other.tlvs.stream().filter(tlv -> !types.contains(tlv.unsigned(0, 2))).forEach(tlvs::add);
    return this;
  }

  boolean isEmpty() {
    return tlvs.isEmpty();
  }

  Octets encode() {
    return OctetWriter.repeated(List.copyOf(tlvs), (tlv, out) -> out.octets(tlv));
  }

  /** Drops the largest TLVs until the rest fit (RFC 9552 5.3), and tells whether none had to go. */
  boolean within(int room) {
    int before = tlvs.size();
    for (int size = tlvs.stream().mapToInt(Octets::length).sum(); size > room; ) {
      Octets largest = Collections.max(tlvs, Comparator.comparingInt(Octets::length));
      tlvs.remove(largest);
      size -= largest.length();
    }
    return tlvs.size() == before;
  }
}
