package io.tyet.wire.codec;

import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes big-endian fields, and refuses a number that its field cannot hold. */
public final class OctetWriter {
  private byte[] bytes = new byte[64];
  private int length;

  /** The octets of a list, entry after entry. */
  public static <T> Octets repeated(List<T> entries, BiConsumer<T, OctetWriter> entry) {
    OctetWriter out = new OctetWriter();
    entries.forEach(each -> entry.accept(each, out));
    return out.toOctets();
  }

  public OctetWriter u8(int value) {
    return unsigned(value, 1);
  }

  public OctetWriter u16(int value) {
    return unsigned(value, 2);
  }

  public OctetWriter u32(long value) {
    return unsigned(value, 4);
  }

  public OctetWriter unsigned(long value, int octets) {
    if (octets < 8 && value >>> (8 * octets) != 0) {
      throw new IllegalArgumentException(value + " does not fit in " + octets + " octets");
    }
    reserve(octets);
    for (int shift = 8 * (octets - 1); shift >= 0; shift -= 8) {
      bytes[length++] = (byte) (value >>> shift);
    }
    return this;
  }

  public OctetWriter octets(Octets octets) {
    reserve(octets.length());
    octets.copyTo(bytes, length);
    length += octets.length();
    return this;
  }

  /** The octets, after one that gives their length. */
  public OctetWriter counted(Octets octets) {
    if (octets.length() > 0xFF) {
      throw new IllegalArgumentException(
          "a field of "
              + octets.length()
              + " octets does not fit behind a length of one octet; spread sub-TLVs over several entries (RFC 9885)");
    }
    return u8(octets.length()).octets(octets);
  }

  public OctetWriter systemId(SystemId id) {
    return unsigned(id.value(), 6);
  }

  public OctetWriter nodeId(NodeId id) {
    return unsigned(id.value(), 7);
  }

  public OctetWriter lspId(LspId id) {
    return unsigned(id.value(), 8);
  }

  public OctetWriter mac(MacAddress address) {
    return unsigned(address.value(), 6);
  }

  public OctetWriter address(IpAddress address) {
    return prefix(IpPrefix.host(address));
  }

  /** A prefix packed into as few octets as its length needs (RFC 5305 4). */
  public OctetWriter prefix(IpPrefix prefix) {
    for (int bit = 0; bit < prefix.length(); bit += 8) {
      u8((int) ((bit < 64 ? prefix.high() : prefix.low()) >>> (56 - bit % 64)) & 0xFF);
    }
    return this;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }

  public Octets toOctets() {
    return Octets.of(bytes, 0, length);
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + more, 2 * bytes.length));
    }
  }
}
