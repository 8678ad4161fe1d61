package io.tyet.wire.codec;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.List;

/** Reads big-endian fields from a slice, and never past its end. */
public final class OctetReader {
  private final byte[] bytes;
  private final int end;
  private int at;

  public OctetReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.at = from;
    this.end = to;
  }

  public static OctetReader of(Octets octets) {
    return new OctetReader(octets.toArray(), 0, octets.length());
  }

  public int remaining() {
    return end - at;
  }

  public boolean hasMore() {
    return at < end;
  }

  public int u8() throws MalformedException {
    return bytes[take(1)] & 0xFF;
  }

  public int u16() throws MalformedException {
    return (int) unsigned(2);
  }

  public long u32() throws MalformedException {
    return unsigned(4);
  }

  /** A number of up to eight octets. */
  public long unsigned(int octets) throws MalformedException {
    long value = 0;
    for (int i = take(octets); i < at; i++) {
      value = value << 8 | (bytes[i] & 0xFF);
    }
    return value;
  }

  public Octets octets(int length) throws MalformedException {
    int from = take(length);
    return Octets.of(bytes, from, at);
  }

  public Octets rest() {
    int from = at;
    at = end;
    return Octets.of(bytes, from, end);
  }

  public SystemId systemId() throws MalformedException {
    return new SystemId(unsigned(6));
  }

  public NodeId nodeId() throws MalformedException {
    return new NodeId(unsigned(7));
  }

  public LspId lspId() throws MalformedException {
    return new LspId(unsigned(8));
  }

  /** An address, after an octet that gives its length. */
  public Nsap nsap() throws MalformedException {
    int length = u8();
    if (length < 1 || length > 20) {
      throw new MalformedException("an NSAP address cannot have " + length + " octets");
    }
    return new Nsap(octets(length));
  }

  public MacAddress mac() throws MalformedException {
    return new MacAddress(unsigned(6));
  }

  public IpAddress address(Family family) throws MalformedException {
    return prefix(family, family.bits()).address();
  }

  /** A prefix packed into as few octets as its length needs (RFC 5305 4). */
  public IpPrefix prefix(Family family, int length) throws MalformedException {
    if (length > family.bits()) {
      throw new MalformedException("an " + family + " prefix cannot be " + length + " bits long");
    }
    int octets = (length + 7) / 8;
    long high = leftAligned(Math.min(octets, 8));
    return new IpPrefix(family, high, leftAligned(Math.max(octets - 8, 0)), length);
  }

  /** Reads entries until the slice ends. */
  public <T> List<T> repeated(Entry<T> entry) throws MalformedException {
    List<T> entries = new ArrayList<>();
    while (hasMore()) {
      entries.add(entry.read(this));
    }
    return entries;
  }

  private long leftAligned(int octets) throws MalformedException {
    return unsigned(octets) << (64 - 8 * octets);
  }

  private int take(int length) throws MalformedException {
    if (length > remaining()) {
      throw new MalformedException(
          "a field of " + length + " octets has only " + remaining() + " left to it");
    }
    at += length;
    return at - length;
  }

  /** Reads one entry of a list. */
  @FunctionalInterface
  public interface Entry<T> {
    T read(OctetReader in) throws MalformedException;
  }
}
