package io.tyet.app.bgp;

import io.tyet.wire.bgp.Messages;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** A session and its socket, which never blocks. */
final class Connection {
  final Session session;
  final boolean outgoing;
  private final SocketChannel channel;
  private final SelectionKey key;
  private final ByteBuffer in = ByteBuffer.allocate(4 * Messages.LARGEST);
  private final ByteBuffer out = ByteBuffer.allocate(64 * 1024);

  Connection(SocketChannel channel, Selector selector, Session session, boolean outgoing)
      throws IOException {
    this.channel = channel;
    this.session = session;
    this.outgoing = outgoing;
    key =
        channel
            .setOption(StandardSocketOptions.TCP_NODELAY, true)
            .configureBlocking(false)
            .register(selector, SelectionKey.OP_READ);
  }

  void read(long now) throws IOException {
    if (channel.read(in) < 0) {
      throw new IOException("it closed the connection");
    }
    session.receive(in.flip(), now);
    in.compact();
  }

  /** Writes one buffer at most, so that each peer has its turn. */
  void write(long now) throws IOException {
    session.output(out, now);
    channel.write(out.flip());
    out.compact();
    key.interestOps(
        SelectionKey.OP_READ
            | (out.position() > 0 || session.hasOutput() ? SelectionKey.OP_WRITE : 0));
  }

  /** Sends the session's last words, if the socket has room for them. */
  void close(long now) {
    try {
      write(now);
      channel.shutdownOutput();
      // Unread input would make the kernel reset the connection, and lose them.
      channel.read(out.clear());
    } catch (IOException gone) {
      // Nobody is left to tell.
    }
    Sockets.close(channel);
  }
}
