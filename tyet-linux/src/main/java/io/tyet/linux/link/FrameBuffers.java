package io.tyet.linux.link;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Frame;
import java.util.Arrays;
import java.util.function.Consumer;

/** The native memory through which every link's frames are read and written. */
final class FrameBuffers implements AutoCloseable {
  private static final MacAddress NO_ADDRESS = new MacAddress(0);
  private static final int BATCH = 32;
  private static final int FRAME_SIZE = 65_536 + 64;

  /** The sizes of struct mmsghdr and iovec, and offsets in the first, on 64-bit machines. */
  private static final int MMSGHDR = 64;

  private static final int IOVEC = 16;
  private static final int MSG_IOV = 16;
  private static final int MSG_IOVLEN = 24;
  private static final int MSG_LEN = 56;

  private final Memory frames = Memory.shared(BATCH * FRAME_SIZE);
  private final Memory headers = Memory.shared(BATCH * (MMSGHDR + IOVEC));
  private final Memory outgoing = Memory.shared(FRAME_SIZE);
  private final byte[] scratch = new byte[FRAME_SIZE];

  FrameBuffers() {
    for (int i = 0; i < BATCH; i++) {
      int vector = BATCH * MMSGHDR + i * IOVEC;
      headers
          .buffer()
          .putLong(vector, frames.address() + (long) i * FRAME_SIZE)
          .putLong(vector + 8, FRAME_SIZE);
      headers
          .buffer()
          .putLong(i * MMSGHDR + MSG_IOV, headers.address() + vector)
          .putLong(i * MMSGHDR + MSG_IOVLEN, 1);
    }
  }

  /** Reads one batch, so that a flood on one link cannot starve another. */
  void receive(Socket socket, boolean bare, Consumer<Frame> receiver) {
    // An error means that the link went down, which netlink reports.
    int count = Libc.RECVMMSG.tryCall(socket.fd(), headers.address(), BATCH, Libc.MSG_DONTWAIT, 0);
    for (int i = 0; i < count; i++) {
      int length = headers.buffer().getInt(i * MMSGHDR + MSG_LEN);
      frames.buffer().get(i * FRAME_SIZE, scratch, 0, length);
      if (bare) {
        receiver.accept(new Frame(MacAddress.ALL_IS, NO_ADDRESS, Arrays.copyOf(scratch, length)));
      } else {
        Frame.decode(scratch, length).ifPresent(receiver);
      }
    }
  }

  /** Tells whether the kernel took the frame. */
  boolean send(Socket socket, boolean bare, Frame frame) {
    byte[] bytes = bare ? frame.payload() : frame.encode();
    outgoing.buffer().put(0, bytes);
    return Libc.SENDTO.tryCall(
            socket.fd(), outgoing.address(), bytes.length, Libc.MSG_DONTWAIT, 0, 0)
        >= 0;
  }

  @Override
  public void close() {
    frames.close();
    headers.close();
    outgoing.close();
  }
}
