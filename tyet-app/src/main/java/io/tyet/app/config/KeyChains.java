package io.tyet.app.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Names;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.KeyChain;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.AuthKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file's key chains, and the settings that name one. No error repeats a key. */
public final class KeyChains {
  private static final List<String> KEY_SETTINGS =
      List.of("id", "algorithm", "key", "key-file", "key-hex", "send", "accept", "plain-hmac");
  private static final int LONGEST_KEY = 4_096;

  private final Map<String, KeyChain> chains = new LinkedHashMap<>();

  /** Reads the setting {@code key-chains}, if it is there. */
  public KeyChains(Settings settings) throws FileException {
    for (Map.Entry<String, Value> chain :
        settings.get("key-chains", Value::entries, Map.<String, Value>of()).entrySet()) {
      List<KeyChain.Entry> keys = chain.getValue().list(KeyChains::key);
      chains.put(chain.getKey(), chain.getValue().check(() -> new KeyChain(chain.getKey(), keys)));
    }
  }

  /** These chains, and those of some inner settings. */
  KeyChains with(Settings inner) throws FileException {
    KeyChains all = new KeyChains(inner);
    chains.forEach(all.chains::putIfAbsent);
    return all;
  }

  /** A chain's name, or {@code {chain: NAME, send-only: true}}. */
  Authentication authentication(Value value) throws FileException {
    if (value.isScalar()) {
      return new Authentication(chain(value), false);
    }
    Settings settings = new Settings(value, "chain", "send-only", "check-snps");
    return new Authentication(
        chain(settings.required("chain")),
        settings.get("send-only", Value::bool, false),
        settings.get("check-snps", Value::bool, true));
  }

  /** A secret that is given as {@code NAME}, {@code NAME-file} or {@code NAME-hex}, or null. */
  static @Nullable Octets secret(Value parent, Settings settings, String name)
      throws FileException {
    if (Stream.of(name, name + "-file", name + "-hex").filter(settings::has).count() > 1) {
      throw parent.error("give the " + name + " in one way only");
    }
    if (settings.has(name + "-file")) {
      return fromFile(settings.required(name + "-file"));
    }
    Octets secret =
        settings.has(name)
            ? Octets.of(settings.required(name).text().getBytes(UTF_8))
            : settings.find(name + "-hex", ConfigFile::hex);
    if (secret != null) {
      warnIfReadable(parent, parent.file());
    }
    return secret;
  }

  /** An unquoted comma turns the rest of a key into a setting's name, which must not be shown. */
  static Settings settingsWithSecret(Value value, List<String> known) throws FileException {
    for (String name : value.entries().keySet()) {
      if (!known.contains(name)) {
        throw value.error(
            "has an unknown setting (quote a key that holds ',' or ':'); "
                + Names.suggest(name, known));
      }
    }
    return new Settings(value, known);
  }

  private KeyChain chain(Value name) throws FileException {
    KeyChain chain = chains.get(name.text());
    if (chain == null) {
      throw name.error(
          "names no chain under 'key-chains'"
              + (chains.isEmpty() ? "" : "; " + Names.suggest(name.text(), chains.keySet())));
    }
    return chain;
  }

  private static KeyChain.Entry key(Value value) throws FileException {
    Settings settings = settingsWithSecret(value, KEY_SETTINGS);
    int id = settings.required("id").integer(0, 0xFFFF);
    AuthKey.Algorithm algorithm = settings.required("algorithm").oneOf(AuthKey.Algorithm.class);
    boolean plainHmac = settings.get("plain-hmac", Value::bool, false);
    Octets secret = secret(value, settings, "key");
    if (secret == null) {
      throw value.error("give 'key', 'key-file' or 'key-hex'");
    }
    AuthKey key = value.check(() -> new AuthKey(id, algorithm, secret, plainHmac));
    return new KeyChain.Entry(
        key,
        settings.get("send", KeyChains::lifetime, KeyChain.Lifetime.ALWAYS),
        settings.get("accept", KeyChains::lifetime, KeyChain.Lifetime.ALWAYS));
  }

  private static KeyChain.Lifetime lifetime(Value value) throws FileException {
    Settings settings = new Settings(value, "from", "until");
    Instant from = settings.get("from", KeyChains::instant, Instant.MIN);
    Instant until = settings.get("until", KeyChains::instant, Instant.MAX);
    return value.check(() -> new KeyChain.Lifetime(from, until));
  }

  private static Instant instant(Value value) throws FileException {
    try {
      if (value.text().matches("\\d{4}-.*")) {
        return OffsetDateTime.parse(value.text().toUpperCase(Locale.ROOT).replaceFirst(" ", "T"))
            .toInstant();
      }
    } catch (DateTimeParseException explainedBelow) {
      // A time without a zone would mean different moments on different routers.
    }
    throw value.error("expected a time with its zone, such as 2030-01-31T12:00:00Z");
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
