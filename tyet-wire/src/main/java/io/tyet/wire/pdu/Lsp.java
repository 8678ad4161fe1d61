package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A link state PDU (ISO 10589 9.8, 9.9). It keeps the octets that it was read from, so that it is
 * flooded unchanged whatever its TLVs hold.
 */
public final class Lsp implements Pdu {
  public static final int HEADER_LENGTH = 27;
  public static final long MAX_SEQUENCE = 0xFFFFFFFFL;

  static final int LIFETIME = 10;
  static final int ID = 12;
  static final int CHECKSUM = 24;
  private static final int SEQUENCE = 20;
  private static final int FLAGS = 26;

  private final byte[] bytes;
  private final LspId id;

  Lsp(byte[] bytes) {
    this.bytes = bytes;
    this.id = new LspId(field(ID, 8));
  }

  /** Builds an LSP and gives it its checksum. The lifetime is in seconds, and 0 for a purge. */
  public static Lsp of(
      Header header,
      Level level,
      LspId id,
      long sequence,
      int lifetime,
      LspFlags flags,
      List<Tlv> tlvs) {
    PduType type = level == Level.L1 ? PduType.L1_LSP : PduType.L2_LSP;
    OctetWriter out = PduCodec.start(type, header).u16(0).u16(lifetime).lspId(id);
    byte[] bytes = PduCodec.finish(type, out.u32(sequence).u16(0).u8(flags.bits()), tlvs);
    Fletcher.store(bytes, ID, CHECKSUM);
    return new Lsp(bytes);
  }

  /**
   * The same LSP with other TLVs, and a new checksum. Routers take it for newer only {@linkplain
   * #withSequence with a higher sequence number}, and a signed LSP must be signed again.
   */
  public Lsp withTlvs(List<Tlv> tlvs) {
    return of(header(), level(), id, sequence(), lifetime(), flags(), tlvs);
  }

  /** The same LSP with another sequence number, and a new checksum. */
  public Lsp withSequence(long sequence) {
    byte[] copy = bytes.clone();
    new OctetWriter().u32(sequence).toOctets().copyTo(copy, SEQUENCE);
    Fletcher.store(copy, ID, CHECKSUM);
    return new Lsp(copy);
  }

  /** The LSP signed, if it was built with the signer's blank TLV. */
  public Lsp signedBy(Signer signer) {
    return new Lsp(signer.sign(bytes));
  }

  @Override
  public PduType type() {
    return (bytes[4] & 0x1F) == PduType.L1_LSP.code() ? PduType.L1_LSP : PduType.L2_LSP;
  }

  @Override
  public Header header() {
    return new Header(bytes[3], bytes[7] & 0xFF);
  }

  public Level level() {
    return type() == PduType.L1_LSP ? Level.L1 : Level.L2;
  }

  public LspId id() {
    return id;
  }

  /** The remaining lifetime, in seconds, when the LSP was read or built. */
  public int lifetime() {
    return (int) field(LIFETIME, 2);
  }

  public boolean isPurge() {
    return lifetime() == 0;
  }

  public long sequence() {
    return field(SEQUENCE, 4);
  }

  public int checksum() {
    return (int) field(CHECKSUM, 2);
  }

  public LspFlags flags() {
    return new LspFlags(bytes[FLAGS] & 0xFF);
  }

  public int length() {
    return bytes.length;
  }

  public LspEntry entry() {
    return new LspEntry(lifetime(), id, sequence(), checksum());
  }

  /** Whether the checksum is right. Zero never is (RFC 3719 7). */
  public boolean checksumHolds() {
    return checksum() != 0 && Fletcher.holds(bytes, ID);
  }

  /** Whether two versions differ only in lifetime, sequence number and checksum. */
  public boolean saysTheSameAs(Lsp other) {
    return isPurge() == other.isPurge()
        && Arrays.equals(bytes, FLAGS, bytes.length, other.bytes, FLAGS, other.bytes.length);
  }

  /** Parses the TLVs, anew at each call. */
  @Override
  public List<Tlv> tlvs() {
    return Tlvs.decode(bytes, HEADER_LENGTH, bytes.length);
  }

  /** Parses only the TLVs that are asked for. */
  @Override
  public List<Tlv> tlvs(int type) {
    List<Tlv> found = new ArrayList<>(0);
    for (int at = HEADER_LENGTH; at + 1 < bytes.length; at += 2 + (bytes[at + 1] & 0xFF)) {
      if ((bytes[at] & 0xFF) == type) {
        found.addAll(
            Tlvs.decode(bytes, at, Math.min(bytes.length, at + 2 + (bytes[at + 1] & 0xFF))));
      }
    }
    return found;
  }

  @Override
  public byte[] encode() {
    return bytes.clone();
  }

  /** The same octets with another remaining lifetime, which the checksum does not cover. */
  public byte[] encode(int lifetime) {
    byte[] copy = bytes.clone();
    copy[LIFETIME] = (byte) (lifetime >> 8);
    copy[LIFETIME + 1] = (byte) lifetime;
    return copy;
  }

  private long field(int at, int octets) {
    long value = 0;
    for (int i = at; i < at + octets; i++) {
      value = value << 8 | (bytes[i] & 0xFF);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lsp lsp && Arrays.equals(bytes, lsp.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return level() + " LSP " + id + " sequence " + sequence() + " lifetime " + lifetime();
  }
}
