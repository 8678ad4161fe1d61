package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.command.CommandIT;
import io.tyet.app.lab.RealNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has a C compiler for each architecture hold our numbers against the kernel's headers. */
class KernelHeadersTest {
  private static final Pattern CONSTANT =
      Pattern.compile("static final int (\\w+) = ([-+ \\dxA-F]+);");
  private static final Pattern KERNEL_NAME =
      Pattern.compile(
          "(AF|NLM|NLMSG|NETLINK|RTM|RTN|RTNH|RT|RTA|RTNLGRP|RTPROT|RTEXT|IFF|IFLA|IFA|NHA|ARPHRD|ETH|SOL|SO|SOCK|EPOLL|CLONE|VETH|NLMSGERR)_\\w+|PACKET_(ADD|DROP|OTHER)\\w+|MSG_(TRUNC|DONTWAIT)|E(?!CHO|VENT|NTRY)[A-Z]+");
  private static final Set<String> STRUCTURES =
      Set.of(
          "NLMSGHDR",
          "NLMSGERR",
          "IFINFOMSG",
          "IFADDRMSG",
          "RTMSG",
          "RTNEXTHOP",
          "NHMSG",
          "NEXTHOP_GRP",
          "SOCKADDR_NL",
          "SOCKADDR_LL",
          "SOCKADDR_UN",
          "MMSGHDR",
          "IOVEC");
  private static final Map<String, String> OTHERS =
      Map.of(
          "MSG_IOV",
          "offsetof(struct msghdr, msg_iov)",
          "MSG_IOVLEN",
          "offsetof(struct msghdr, msg_iovlen)",
          "MSG_LEN",
          "offsetof(struct mmsghdr, msg_len)",
          "CLOEXEC",
          "SOCK_CLOEXEC",
          "NONBLOCK",
          "O_NONBLOCK",
          "WORKING",
          "(IFF_UP | IFF_RUNNING | IFF_LOWER_UP)",
          "INSTRUCTION_SIZE",
          "sizeof(struct sock_filter)",
          "PACKET_TYPE",
          "SKF_AD_OFF + SKF_AD_PKTTYPE",
          "INTERFACE_INDEX",
          "SKF_AD_OFF + SKF_AD_IFINDEX",
          "NETLINK_ATTRIBUTE",
          "SKF_AD_OFF + SKF_AD_NLATTR");
  private static final String HEADERS =
      "stddef errno fcntl sched sys/socket sys/un sys/epoll linux/if linux/if_arp linux/if_packet linux/filter linux/rtnetlink linux/nexthop linux/veth";

  @ParameterizedTest
  @CsvSource({"x86_64, 12", "aarch64, 16"})
  void constantsAndLayoutsAreTheKernels(String architecture, int epollEvent, @TempDir Path folder)
      throws Exception {
    String compiler = architecture + "-linux-gnu-gcc";
    Cli.requireCommand(compiler);
    List<String> claims =
        new ArrayList<>(
            List.of(
                "sizeof(struct epoll_event) == " + epollEvent,
                "offsetof(struct epoll_event, data) == " + (epollEvent - 8),
                "sizeof(struct sock_fprog) == 16",
                "offsetof(struct sock_fprog, filter) == 8",
                "sizeof(struct packet_mreq) == 16",
                "offsetof(struct sockaddr_ll, sll_ifindex) == 4",
                "offsetof(struct rtmsg, rtm_protocol) == 5",
                "offsetof(struct rtmsg, rtm_flags) == 8",
                "offsetof(struct ifinfomsg, ifi_flags) == 8",
                "offsetof(struct nhmsg, nh_flags) == 4"));
    try (Stream<Path> files = Files.walk(RealNetwork.ROOT.resolve("tyet-linux/src/main"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        for (Matcher constant = CONSTANT.matcher(Files.readString(file)); constant.find(); ) {
          String name = constant.group(1);
          String theirs =
              STRUCTURES.contains(name)
                  ? "sizeof(struct " + name.toLowerCase(Locale.ROOT) + ")"
                  : OTHERS.getOrDefault(name, KERNEL_NAME.matcher(name).matches() ? name : null);
          if (theirs != null) {
            claims.add(theirs + " == " + constant.group(2));
          }
        }
      }
    }
    Path source =
        Files.write(
            folder.resolve("claims.c"),
            Stream.concat(
                    Stream.of(HEADERS.split(" ", -1)).map(name -> "#include <" + name + ".h>"),
                    claims.stream()
                        .map(claim -> "_Static_assert(" + claim + ", \"" + claim + "\");"))
                .toList());
    assertThat(claims).hasSizeGreaterThan(120);
    assertThat(CommandIT.outside(compiler, "-D_GNU_SOURCE", "-fsyntax-only", source.toString()))
        .isEqualTo(new RealNetwork.Outcome(0, ""));
  }
}
