package io.tyet.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.linux.fib.FibReplies;
import io.tyet.linux.link.LinkReplies;
import io.tyet.linux.netlink.Message;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

final class NetlinkTarget implements Target {
  @Override
  public void take(byte[] input) {
    List<Message> messages = Message.split(input);
    messages.forEach(FibReplies::read);
    assertThat(LinkReplies.read(messages)).doesNotContainNull();
  }

  /** A link with an address, a route and a nexthop group, as a little-endian kernel sends them. */
  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "3c000000 10000000 00000000 00000000 00000100 02000000 41000100 00000000 08000400 dc050000 07000300 65310000 0a000100 02000000 00010000"
                + "20000000 14000000 00000000 00000000 02180000 02000000 08000100 0a000001",
            "34000000 18000000 00000000 00000000 02180000 febb0001 00000000 08000100 0a000100 08000600 7e040000 08001e00 01000000",
            "2c000000 68000000 00000000 00000000 0000bb00 00000000 08000100 01000000 0c000200 02000000 00000000")
        .map(hex -> HexFormat.of().parseHex(hex.replace(" ", "")))
        .toList();
  }
}
