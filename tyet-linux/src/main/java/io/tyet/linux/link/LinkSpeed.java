package io.tyet.linux.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.wire.Bandwidth;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Asks a driver for its link's speed, which netlink's messages about links lack. */
final class LinkSpeed {
  private static final int SIOCETHTOOL = 0x8946;
  private static final int ETHTOOL_GSET = 1;

  /** A struct ifreq, with its pointer after the name, and then a struct ethtool_cmd. */
  private static final int POINTER = 16;

  private static final int COMMAND = 64;
  private static final int SPEED_LOW = COMMAND + 12;
  private static final int SPEED_HIGH = COMMAND + 28;

  private LinkSpeed() {}

  /** Any socket of the link's namespace will do. Null if the driver does not know. */
  static @Nullable Bandwidth of(Socket socket, String name) {
    try (Memory memory = Memory.local(2 * COMMAND)) {
      ByteBuffer request =
          memory
              .buffer()
              .put(0, name.getBytes(UTF_8))
              .putLong(POINTER, memory.address() + COMMAND)
              .putInt(COMMAND, ETHTOOL_GSET);
      boolean answered = Libc.IOCTL.tryCall(socket.fd(), SIOCETHTOOL, memory.address()) == 0;
      int megabits =
          request.getShort(SPEED_HIGH) << 16 | Short.toUnsignedInt(request.getShort(SPEED_LOW));
      return answered && megabits > 0 ? new Bandwidth(megabits * 1_000_000L) : null;
    }
  }
}
