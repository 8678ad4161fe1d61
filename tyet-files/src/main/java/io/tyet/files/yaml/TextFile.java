package io.tyet.files.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.files.model.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file that a person has saved, of a bounded size. */
public final class TextFile {
  static final int MOST_BYTES = 4 << 20;

  private TextFile() {}

  public static String read(Path file) throws FileException {
    return decode(file, bytes(file));
  }

  public static byte[] bytes(Path file) throws FileException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new FileException(file + ": " + FileException.cause(e));
    }
    if (bytes.length > MOST_BYTES) {
      throw new FileException(file + ": the file is larger than " + (MOST_BYTES >> 20) + " MiB");
    }
    return bytes;
  }

  /** For formats that have no encoding of their own, or Latin-1. */
  public static String decodeOrLatin1(Path file, byte[] bytes) {
    try {
      return decode(file, bytes);
    } catch (FileException notUnicode) {
      return new String(bytes, ISO_8859_1);
    }
  }

  /** UTF-8, or UTF-16 as its byte-order mark or zero octets show. */
  public static String decode(Path file, byte[] bytes) throws FileException {
    int first = bytes.length < 2 ? 1 : bytes[0] & 0xFF;
    int second = bytes.length < 2 ? 1 : bytes[1] & 0xFF;
    Charset charset =
        first == 0xFE || first == 0
            ? StandardCharsets.UTF_16BE
            : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new FileException(file + ": the file is not UTF-8 or UTF-16 text; save it as UTF-8");
    }
  }
}
