package io.tyet.linux.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.wire.IpAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A netlink message from the kernel. A field that it is too short to have reads as zero. */
public final class Message {
  private static final int ATTRIBUTE_TYPE_MASK = 0x3FFF;

  private final ByteBuffer bytes;

  private Message(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** The whole messages in a datagram. They share the array. */
  public static List<Message> split(byte[] datagram) {
    List<Message> messages = new ArrayList<>();
    ByteBuffer all = ByteBuffer.wrap(datagram).order(ByteOrder.nativeOrder());
    for (int at = 0; at + Rtnetlink.NLMSGHDR <= datagram.length; at += align(all.getInt(at))) {
      int length = all.getInt(at);
      if (length < Rtnetlink.NLMSGHDR || length > datagram.length - at) {
        break;
      }
      messages.add(new Message(all.slice(at, length).order(ByteOrder.nativeOrder())));
    }
    return messages;
  }

  static int align(int length) {
    return (length + 3) & ~3;
  }

  public int type() {
    return Short.toUnsignedInt(bytes.getShort(4));
  }

  public int flags() {
    return Short.toUnsignedInt(bytes.getShort(6));
  }

  int sequence() {
    return bytes.getInt(8);
  }

  /** An octet of the structure that follows the header. */
  public int u8(int offset) {
    return has(offset + 1) ? Byte.toUnsignedInt(bytes.get(Rtnetlink.NLMSGHDR + offset)) : 0;
  }

  public int u16(int offset) {
    return has(offset + 2) ? Short.toUnsignedInt(bytes.getShort(Rtnetlink.NLMSGHDR + offset)) : 0;
  }

  public int s32(int offset) {
    return has(offset + 4) ? bytes.getInt(Rtnetlink.NLMSGHDR + offset) : 0;
  }

  /** The value of an attribute, which follows a structure of some size. Empty if it is absent. */
  public byte[] attribute(int structureSize, int type) {
    int at = find(structureSize, type);
    byte[] value = new byte[at < 0 ? 0 : attributeLength(at) - 4];
    bytes.get(at < 0 ? 0 : at + 4, value);
    return value;
  }

  /**
   * The records in an attribute's value that each begin with a 16-bit length, as nested attributes
   * and the next hops of a route do. Each is given as a message whose structure is the record.
   */
  public List<Message> records(int structureSize, int type) {
    byte[] value = attribute(structureSize, type);
    ByteBuffer all = ByteBuffer.wrap(value).order(ByteOrder.nativeOrder());
    List<Message> records = new ArrayList<>();
    for (int at = 0, length; at + 4 <= value.length; at += align(length)) {
      length = Short.toUnsignedInt(all.getShort(at));
      if (length < 4 || length > value.length - at) {
        break;
      }
      records.add(
          new Message(
              ByteBuffer.allocate(Rtnetlink.NLMSGHDR + length)
                  .order(ByteOrder.nativeOrder())
                  .put(Rtnetlink.NLMSGHDR, value, at, length)));
    }
    return records;
  }

  /** The attributes inside an attribute, as a message with no structure before them. */
  public Message nested(int structureSize, int type) {
    byte[] value = attribute(structureSize, type);
    return new Message(
        ByteBuffer.allocate(Rtnetlink.NLMSGHDR + value.length)
            .order(ByteOrder.nativeOrder())
            .put(Rtnetlink.NLMSGHDR, value));
  }

  /** Gives 0 if it is absent. */
  public int shortAttribute(int structureSize, int type) {
    int at = find(structureSize, type);
    return at < 0 || attributeLength(at) < 6 ? 0 : Short.toUnsignedInt(bytes.getShort(at + 4));
  }

  public int intAttribute(int structureSize, int type, int absent) {
    int at = find(structureSize, type);
    return at < 0 || attributeLength(at) < 8 ? absent : bytes.getInt(at + 4);
  }

  public String textAttribute(int structureSize, int type) {
    String text = new String(attribute(structureSize, type), UTF_8);
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }

  public @Nullable IpAddress addressAttribute(int structureSize, int type) {
    byte[] value = attribute(structureSize, type);
    return value.length == 4 || value.length == 16 ? IpAddress.of(value) : null;
  }

  private boolean has(int octets) {
    return Rtnetlink.NLMSGHDR + octets <= bytes.limit();
  }

  private int attributeLength(int at) {
    return Short.toUnsignedInt(bytes.getShort(at));
  }

  private int find(int structureSize, int type) {
    for (int at = Rtnetlink.NLMSGHDR + structureSize;
        at + 4 <= bytes.limit();
        at += align(attributeLength(at))) {
      if (attributeLength(at) < 4 || at + attributeLength(at) > bytes.limit()) {
        break;
      }
      if ((bytes.getShort(at + 2) & ATTRIBUTE_TYPE_MASK) == type) {
        return at;
      }
    }
    return -1;
  }
}
