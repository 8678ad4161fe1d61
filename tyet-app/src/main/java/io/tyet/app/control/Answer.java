package io.tyet.app.control;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Text that is made as it is written, so that a large one never has to fit in memory. */
@FunctionalInterface
public interface Answer {
  void writeTo(Writer out) throws IOException;

  static Answer of(String text) {
    return out -> out.write(text);
  }

  default String text() {
    StringWriter text = new StringWriter();
    try {
      writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
