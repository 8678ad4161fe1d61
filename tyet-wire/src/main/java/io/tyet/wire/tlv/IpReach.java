package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.Optional;

/** IPv4 prefixes with narrow metrics: TLV 128, or 130 if external (RFC 1195 5.3.5). */
public record IpReach(boolean external, List<Entry> entries) implements Tlv {
  public static final int INTERNAL_TYPE = 128;
  public static final int EXTERNAL_TYPE = 130;

  public IpReach {
    entries = List.copyOf(entries);
  }

  /** An address and a mask, which RFC 1195 allows to have holes. */
  public record Entry(NarrowMetrics metrics, IpAddress address, IpAddress mask) {
    public static Entry of(NarrowMetrics metrics, IpPrefix prefix) {
      return new Entry(
          metrics, prefix.address(), new IpPrefix(Family.IPV4, -1, 0, prefix.length()).address());
    }

    /** Empty if the mask has holes. */
    public Optional<IpPrefix> prefix() {
      int length = Long.bitCount(mask.high());
      return Long.numberOfLeadingZeros(~mask.high()) == length
          ? Optional.of(IpPrefix.of(address, length))
          : Optional.empty();
    }
  }

  static IpReach read(boolean external, OctetReader in) throws MalformedException {
    return new IpReach(
        external,
        in.repeated(each ->
            new Entry(
                NarrowMetrics.read(each), each.address(Family.IPV4), each.address(Family.IPV4))));
  }

  @Override
  public int type() {
    return external ? EXTERNAL_TYPE : INTERNAL_TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(
        entries,
        (entry, out) -> entry.metrics.write(out).address(entry.address).address(entry.mask));
  }

  @Override
  public Description describe() {
    return Description.of(this, external ? "ip-external-reachability" : "ip-internal-reachability")
        .putEntries(
            entries,
            entry ->
                entry
                    .metrics()
                    .addTo(
                        Description.entry()
                            .put(
                                "prefix",
                                entry
                                    .prefix()
                                    .map(IpPrefix::toString)
                                    .orElse(entry.address() + "/" + entry.mask()))));
  }
}
