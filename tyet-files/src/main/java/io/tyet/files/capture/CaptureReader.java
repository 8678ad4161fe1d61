package io.tyet.files.capture;

import io.tyet.files.model.FileException;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Pdu;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Streams the ISO PDUs of a pcap or pcapng file, or of a file that is one bare PDU. */
public final class CaptureReader {
  private CaptureReader() {}

  /**
   * The part of a capture that could be read has been given, and the message says where it ended.
   */
  public static final class Incomplete extends IOException {
    private static final long serialVersionUID = 1;

    Incomplete(String message, IOException cause) {
      super(message, cause);
    }
  }

  /**
   * Gives each PDU to a visitor, until that returns false. The file {@code -} is standard input.
   * Returns the number of packets that were read.
   */
  public static long read(Path file, Predicate<Captured> visitor) throws IOException {
    if (file.toString().equals("-")) {
      return read("standard input", System.in, visitor);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), in, visitor);
    } catch (FileSystemException e) {
      throw new FileException(file + ": " + FileException.cause(e));
    }
  }

  public static long read(String name, InputStream stream, Predicate<Captured> visitor)
      throws IOException {
    CaptureInput in;
    PacketFormat format;
    try {
      in = new CaptureInput(stream);
      format = format(in);
    } catch (IOException e) {
      throw new FileException(
          name
              + ": "
              + (e instanceof EOFException ? "the file ends inside its header" : e.getMessage()));
    }
    Set<Integer> linkTypes = new TreeSet<>();
    long count = 0;
    for (Packet packet = next(name, in, format, 1);
        packet != null;
        packet = next(name, in, format, packet.number() + 1)) {
      linkTypes.add(packet.linkType());
      count++;
      Captured pdu = new LinkLayer(packet).open();
      if (pdu != null && !visitor.test(pdu)) {
        return count;
      }
    }
    if (!linkTypes.isEmpty() && linkTypes.stream().noneMatch(LinkLayer::isKnown)) {
      throw new FileException(
          name
              + ": link type "
              + linkTypes.iterator().next()
              + " is not Ethernet, Linux cooked, raw IP, PPP, Cisco HDLC or Juniper");
    }
    return count;
  }

  private static @Nullable Packet next(
      String name, CaptureInput in, PacketFormat format, long number) throws Incomplete {
    try {
      return format.next(number);
    } catch (IOException e) {
      String where = " at octet " + in.position() + ", after " + (number - 1) + " whole frames";
      throw new Incomplete(
          name
              + (e instanceof EOFException
                  ? ": the file is cut off" + where
                  : ": the file is damaged" + where + ": " + e.getMessage()),
          e);
    }
  }

  private static PacketFormat format(CaptureInput in) throws IOException {
    int start = in.peek();
    if (start == Pcapng.SECTION) {
      return new Pcapng(in);
    }
    if (Pcap.startsWith(start)) {
      return new Pcap(in);
    }
    if (start >>> 24 != Pdu.DISCRIMINATOR) {
      throw new IOException(
          in.hasMore() ? "this is not a pcap or pcapng file" : "the file is empty");
    }
    Octets pdu = Octets.of(in.readUpTo(0xFFFF));
    return number -> number == 1 ? new Packet(1, null, 0, LinkLayer.BARE, pdu) : null;
  }
}
