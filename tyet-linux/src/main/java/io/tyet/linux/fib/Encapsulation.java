package io.tyet.linux.fib;

import io.tyet.engine.model.SegmentList;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.Requests;
import io.tyet.wire.IpAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Segments as the kernel's lightweight tunnels have them, in routes and nexthop objects. */
final class Encapsulation {
  static final int RTA_ENCAP_TYPE = 21;
  static final int RTA_ENCAP = 22;
  private static final int LWTUNNEL_ENCAP_MPLS = 1;
  private static final int LWTUNNEL_ENCAP_SEG6 = 5;

  /** The one attribute of either kind: MPLS_IPTUNNEL_DST, or SEG6_IPTUNNEL_SRH. */
  private static final int CONTENTS = 1;

  private static final int SEG6_IPTUN_MODE_ENCAP = 1;
  private static final int SEGMENT_ROUTING_HEADER = 4;

  /** The mode, and the fixed part of the routing header. */
  private static final int BEFORE_SIDS = 12;

  private static final int BOTTOM_OF_STACK = 0x100;

  private Encapsulation() {}

  /** Adds nothing for an empty list. */
  static void write(Requests out, int typeAttribute, int attribute, SegmentList list) {
    if (!list.isEmpty()) {
      out.attribute16(
              typeAttribute, list.sids().isEmpty() ? LWTUNNEL_ENCAP_MPLS : LWTUNNEL_ENCAP_SEG6)
          .nested(
              attribute | Requests.NESTED,
              () ->
                  out.attribute(
                      CONTENTS,
                      list.sids().isEmpty() ? stack(list.labels()) : header(list.sids())));
    }
  }

  static SegmentList read(Message message, int structureSize, int typeAttribute, int attribute) {
    int type = message.shortAttribute(structureSize, typeAttribute);
    if (type != LWTUNNEL_ENCAP_MPLS && type != LWTUNNEL_ENCAP_SEG6) {
      return SegmentList.NONE;
    }
    byte[] contents = message.nested(structureSize, attribute).attribute(0, CONTENTS);
    return type == LWTUNNEL_ENCAP_MPLS
        ? SegmentList.ofLabels(labels(contents))
        : SegmentList.ofSids(
            IntStream.range(0, (contents.length - BEFORE_SIDS) / 16)
                .mapToObj(i ->
                    IpAddress.of(
                        Arrays.copyOfRange(
                            contents, BEFORE_SIDS + 16 * i, BEFORE_SIDS + 16 * i + 16)))
                .toList()
                .reversed());
  }

  /** Labels as they are on the wire (RFC 3032 2.1). */
  static byte[] stack(List<Integer> labels) {
    ByteBuffer out = ByteBuffer.allocate(4 * labels.size());
    labels.forEach(label -> out.putInt(label << 12 | (out.remaining() == 4 ? BOTTOM_OF_STACK : 0)));
    return out.array();
  }

  static List<Integer> labels(byte[] stack) {
    return IntStream.range(0, stack.length / 4)
        .mapToObj(i -> ByteBuffer.wrap(stack).getInt(4 * i) >>> 12)
        .toList();
  }

  /** The header lists the last segment first (RFC 8754 2). */
  private static byte[] header(List<IpAddress> sids) {
    byte last = (byte) (sids.size() - 1);
    ByteBuffer out =
        ByteBuffer.allocate(BEFORE_SIDS + 16 * sids.size())
            .order(ByteOrder.nativeOrder())
            .putInt(SEG6_IPTUN_MODE_ENCAP)
            .put(
                new byte[] {
                  0, (byte) (2 * sids.size()), SEGMENT_ROUTING_HEADER, last, last, 0, 0, 0
                });
    sids.reversed().forEach(sid -> out.put(sid.toArray()));
    return out.array();
  }
}
