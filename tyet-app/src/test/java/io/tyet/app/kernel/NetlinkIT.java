package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.app.lab.RealNetwork;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.SystemError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the netlink code assumes, tried on the kernel. */
class NetlinkIT extends RealNetwork {
  private NetlinkSocket netlink;

  @BeforeEach
  void open() throws IOException {
    build("nodes: {a: {}}");
    netlink = lab.router("a").namespace().inside(NetlinkSocket::new);
  }

  @AfterEach
  void closeSocket() {
    if (netlink != null) {
      netlink.close();
    }
  }

  void addAddress(int host) {
    netlink
        .requests()
        .begin(Rtnetlink.RTM_NEWADDR, Rtnetlink.NLM_F_CREATE | Rtnetlink.NLM_F_EXCL)
        .u8(Rtnetlink.AF_INET)
        .u8(32)
        .u8(0)
        .u8(0)
        .s32(1)
        .attribute(Rtnetlink.IFA_LOCAL, new byte[] {100, 64, (byte) (host >> 8), (byte) host});
  }

  List<Message> addresses() throws IOException {
    return netlink.dump(Rtnetlink.RTM_GETADDR, Rtnetlink.IFADDRMSG, message -> message);
  }

  @Test
  void aFailureInsideABatchIsPinnedOnItsRequestAndStopsNoOther() throws Exception {
    int before = addresses().size();
    IntStream.of(1, 2, 1, 3).forEach(this::addAddress);
    assertThat(netlink.sendAll())
        .hasSize(1)
        .hasEntrySatisfying(2, error -> assertThat(error.errno()).isEqualTo(SystemError.EEXIST));
    assertThat(addresses()).hasSize(before + 3);
  }

  @Test
  void lostAnswersAreReportedAndSpoilNoLaterRequest() throws Exception {
    int before = addresses().size();
    netlink.socket().setBuffers(4096, 1 << 20);
    IntStream.range(0, 200).forEach(_ -> addAddress(1));
    assertThatThrownBy(netlink::sendAll)
        .isInstanceOfSatisfying(
            SystemError.class, error -> assertThat(error.errno()).isEqualTo(SystemError.EAGAIN));
    addAddress(1);
    assertThat(netlink.sendAll()).containsOnlyKeys(0);
    assertThat(addresses()).hasSize(before + 1);
  }

  @Test
  void aDumpOfManyPartsThatAChangeInterruptsIsReadAgain() throws Exception {
    int before = addresses().size();
    for (int host = 0; host < 2000; host++) {
      addAddress(host);
      assertThat(netlink.sendAll()).isEmpty();
    }
    AtomicInteger read = new AtomicInteger();
    List<Message> found =
        netlink.dump(
            Rtnetlink.RTM_GETADDR,
            Rtnetlink.IFADDRMSG,
            message -> {
              if (read.incrementAndGet() == 10) {
                assertThatCode(() -> sh("a", "ip address del 100.64.0.0/32 dev lo"))
                    .doesNotThrowAnyException();
              }
              return message;
            });
    assertThat(found).hasSize(before + 1999);
    assertThat(read).hasValueGreaterThan(3900);
  }

  @Test
  void aMessageFromAnotherProcessIsIgnored() throws Exception {
    try (NetlinkSocket other = lab.router("a").namespace().inside(NetlinkSocket::new);
        Memory message = Memory.local(44)) {
      message
          .buffer()
          .putInt(0, 32)
          .putShort(4, (short) Rtnetlink.RTM_DELLINK)
          .putShort(32, (short) 16)
          .putInt(36, netlink.portId());
      assertThat(
              Libc.SENDTO.call(
                  other.socket().fd(), message.address(), 32, 0, message.address() + 32, 12))
          .isEqualTo(32);
    }
    List<Message> heard = new ArrayList<>();
    assertThat(netlink.readNotifications(10, heard::add)).isFalse();
    assertThat(heard).isEmpty();
  }

  @Test
  void aLinkWithManyNamesHidesNoOther() throws Exception {
    sh(
        "a",
        "ip link add one type veth peer name two; for i in $(seq 400); do printf 'link property add dev lo altname n%0120d\\n' $i; done | ip -batch -");
    assertThat(
            netlink.dump(
                Rtnetlink.RTM_GETLINK,
                Rtnetlink.IFINFOMSG,
                message -> message.textAttribute(Rtnetlink.IFINFOMSG, Rtnetlink.IFLA_IFNAME)))
        .contains("lo", "one", "two");
  }
}
