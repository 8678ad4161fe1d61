package io.tyet.files.config;

import static io.tyet.files.form.Forms.HEX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Octets;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads keys and passwords. No error repeats one, and none is ever written. */
public final class Secrets {
  /** What is written in place of a secret. */
  static final String HIDDEN = "<hidden>";

  private static final int LONGEST_KEY = 4_096;

  private Secrets() {}

  /** The form of a mapping that holds a secret. */
  static <T> Form<T> guarded(Section<T> section, Section.Assembler<T> assembler) {
    Form<T> form = section.form(assembler);
    return form.readBy(value -> {
      checkNames(value, section.names());
      return form.read(value);
    });
  }

  /** A secret that is given as {@code NAME}, {@code NAME-file} or {@code NAME-hex}, or null. */
  static @Nullable Octets read(Settings settings, String name) throws FileException {
    Value parent = settings.mapping();
    if (settings.get(name, Value::text, "").equals(HIDDEN)) {
      parent.warn(
          "a "
              + name
              + " is the word "
              + HIDDEN
              + ", which 'show config' prints in place of the real one");
    }
    if (Stream.of(name, name + "-file", name + "-hex").filter(settings::has).count() > 1) {
      throw parent.error("give the " + name + " in one way only");
    }
    if (settings.has(name + "-file")) {
      return fromFile(settings.required(name + "-file"));
    }
    Octets secret =
        settings.has(name)
            ? Octets.of(settings.required(name).text().getBytes(UTF_8))
            : settings.find(name + "-hex", HEX);
    if (secret != null) {
      warnIfReadable(parent, parent.file());
    }
    return secret;
  }

  /** An unquoted comma turns the rest of a key into a setting's name, which must not be shown. */
  private static void checkNames(Value value, List<String> known) throws FileException {
    for (String name : value.entries().keySet()) {
      if (!known.contains(name)) {
        throw value.error(
            "has an unknown setting (quote a key that holds ',' or ':'); "
                + Names.suggest(name, known));
      }
    }
  }

  /** A relative path starts beside the configuration. */
  private static Octets fromFile(Value name) throws FileException {
    Path file = name.file().resolveSibling(name.<Path>as(Path::of));
    try {
      Octets key = readKey(file);
      warnIfReadable(name, file);
      return key;
    } catch (FileException e) {
      throw name.error(String.valueOf(e.getMessage()));
    }
  }

  /**
   * The file's octets, less the end of its last line. No error names the file, which may be a
   * misplaced key.
   */
  public static Octets readKey(Path file) throws FileException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LONGEST_KEY + 1);
    } catch (IOException e) {
      throw new FileException("cannot read the key's file: " + FileException.cause(e));
    }
    String text =
        new String(bytes, ISO_8859_1)
            .replaceFirst("\\A\\xEF\\xBB\\xBF", "")
            .replaceFirst("\\r?\\n\\z", "");
    if (text.isEmpty() || bytes.length > LONGEST_KEY) {
      throw new FileException("the file must hold a key of 1 to " + LONGEST_KEY + " octets");
    }
    return Octets.of(text.getBytes(ISO_8859_1));
  }

  private static void warnIfReadable(Value value, Path file) {
    try {
      if (!Collections.disjoint(
          Files.getPosixFilePermissions(file),
          Set.of(PosixFilePermission.GROUP_READ, PosixFilePermission.OTHERS_READ))) {
        value.warn(
            file + " holds a key, and other users can read it; try 'chmod 600 " + file + "'");
      }
    } catch (IOException | UnsupportedOperationException noPermissionsToJudge) {
      // Text that came from no file, or a file system without owners.
    }
  }
}
