package io.tyet.wire.bgp;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Frames messages, and reads what a peer sends (RFC 4271 4 and 6, RFC 2918, RFC 6793). */
public final class Messages {
  public static final int LARGEST = 4096;
  static final int HEADER = 19;
  static final int OPEN = 1;
  static final int UPDATE = 2;
  static final int NOTIFICATION = 3;
  static final int ROUTE_REFRESH = 5;
  public static final Octets KEEPALIVE = frame(4, Octets.EMPTY);

  static final int AFI = 16388;
  static final int SAFI = 71;

  /** Stands for an AS number that two octets cannot hold. */
  static final int AS_TRANS = 23456;

  private static final int CAPABILITIES = 2;
  private static final int MULTIPROTOCOL = 1;
  private static final int CAN_REFRESH = 2;
  private static final int FOUR_OCTET_AS = 65;
  private static final Octets FAMILY = new OctetWriter().u16(AFI).u8(0).u8(SAFI).toOctets();
  private static final Map<Integer, Integer> SHORTEST =
      Map.of(OPEN, 29, UPDATE, 23, NOTIFICATION, 21, 4, HEADER, ROUTE_REFRESH, 23);

  /** A message that is in order. */
  public sealed interface Message {}

  /** The hold time is in seconds. */
  public record Open(long as, int holdTime, long routerId, boolean fourOctetAs) implements Message {
    public Octets encode() {
      Octets capabilities =
          new OctetWriter()
              .u8(MULTIPROTOCOL)
              .counted(FAMILY)
              .u8(CAN_REFRESH)
              .u8(0)
              .u8(FOUR_OCTET_AS)
              .u8(4)
              .u32(as)
              .toOctets();
      return frame(
          OPEN,
          new OctetWriter()
              .u8(4)
              .u16(as > 0xFFFF ? AS_TRANS : (int) as)
              .u16(holdTime)
              .u32(routerId)
              .counted(new OctetWriter().u8(CAPABILITIES).counted(capabilities).toOctets())
              .toOctets());
    }
  }

  /** The peer's NOTIFICATION, in words. */
  public record Farewell(String reason) implements Message {}

  /** The messages of which only the arrival matters. */
  public enum Signal implements Message {
    KEEPALIVE,
    UPDATE,
    REFRESH,
    REFRESH_OF_ANOTHER_FAMILY
  }

  private Messages() {}

  static Octets frame(int type, Octets body) {
    return new OctetWriter()
        .unsigned(-1, 8)
        .unsigned(-1, 8)
        .u16(HEADER + body.length())
        .u8(type)
        .octets(body)
        .toOctets();
  }

  /** Takes one message from the buffer, or nothing if it holds no whole one yet. */
  public static @Nullable Message read(ByteBuffer in, boolean fourOctetAs) throws Notification {
    int at = in.position();
    if (in.remaining() < HEADER) {
      return null;
    }
    if (in.getLong(at) != -1 || in.getLong(at + 8) != -1) {
      throw new Notification(1, 1);
    }
    int length = in.getShort(at + 16) & 0xFFFF;
    int type = in.get(at + 18) & 0xFF;
    if (length < SHORTEST.getOrDefault(type, HEADER) || length > (type == 4 ? HEADER : LARGEST)) {
      throw new Notification(1, 2, new OctetWriter().u16(length).toOctets());
    }
    if (!SHORTEST.containsKey(type)) {
      throw new Notification(1, 3, new OctetWriter().u8(type).toOctets());
    }
    if (in.remaining() < length) {
      return null;
    }
    byte[] bytes = new byte[length - HEADER];
    in.position(at + HEADER).get(bytes);
    Octets body = Octets.of(bytes);
    return switch (type) {
      case OPEN -> open(OctetReader.of(body));
      case UPDATE -> {
        UpdateCheck.check(body, fourOctetAs);
        yield Signal.UPDATE;
      }
      case NOTIFICATION ->
          new Farewell(String.valueOf(new Notification(body.get(0), body.get(1)).getMessage()));
      case ROUTE_REFRESH ->
          body.unsigned(0, 2) == AFI && body.get(3) == SAFI
              ? Signal.REFRESH
              : Signal.REFRESH_OF_ANOTHER_FAMILY;
      default -> Signal.KEEPALIVE;
    };
  }

  private static Open open(OctetReader in) throws Notification {
    try {
      if (in.u8() != 4) {
        throw new Notification(2, 1, new OctetWriter().u16(4).toOctets());
      }
      int shortAs = in.u16();
      int holdTime = in.u16();
      long routerId = in.u32();
      if (holdTime == 1 || holdTime == 2) {
        throw new Notification(2, 6);
      }
      if (routerId == 0) {
        throw new Notification(2, 3);
      }
      if (in.u8() != in.remaining()) {
        throw new Notification(2, 0);
      }
      Long longAs = null;
      boolean linkState = false;
      while (in.hasMore()) {
        if (in.u8() != CAPABILITIES) {
          throw new Notification(2, 4);
        }
        for (OctetReader capabilities = OctetReader.of(in.octets(in.u8()));
            capabilities.hasMore(); ) {
          int code = capabilities.u8();
          Octets value = capabilities.octets(capabilities.u8());
          if ((code == MULTIPROTOCOL || code == FOUR_OCTET_AS) && value.length() != 4) {
            throw new Notification(2, 0);
          }
          linkState |= code == MULTIPROTOCOL && value.unsigned(0, 2) == AFI && value.get(3) == SAFI;
          longAs = code == FOUR_OCTET_AS ? (Long) value.unsigned(0, 4) : longAs;
        }
      }
      if (!linkState) {
        throw new Notification(
            2, 7, new OctetWriter().u8(MULTIPROTOCOL).counted(FAMILY).toOctets());
      }
      return new Open(longAs == null ? shortAs : longAs, holdTime, routerId, longAs != null);
    } catch (MalformedException e) {
      throw new Notification(2, 0);
    }
  }
}
