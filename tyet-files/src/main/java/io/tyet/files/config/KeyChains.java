package io.tyet.files.config;

import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.HEX;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.checkedInteger;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.form.Form;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.AuthKey;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A file's key chains, and the settings that name one. */
public final class KeyChains {
  private static final Form<List<KeyChain.Entry>> KEYS = key().some();

  static final Form<Map<String, List<KeyChain.Entry>>> CHAINS =
      KEYS.byName("chain's name", JsonSchema.of("minLength", 1))
          .described("for each chain's name, a list of keys with these settings");

  /** The values of these two must have the file's chains as a fact. */
  static final Form<KeyChain> NAME =
      new Form<>(
          "a key chain's name",
          value -> value.fact(KeyChains.class).chain(value),
          KeyChain::name,
          TEXT.schema(),
          null);

  static final Form<Authentication> AUTHENTICATION = authentication();

  private final Map<String, KeyChain> chains = new LinkedHashMap<>();

  /** Reads the setting {@code key-chains}, if it is there. */
  public KeyChains(Settings settings) throws FileException {
    for (Map.Entry<String, Value> chain :
        settings.get("key-chains", Value::entries, Map.<String, Value>of()).entrySet()) {
      chains.put(
          chain.getKey(),
          chain.getValue().check(() -> new KeyChain(chain.getKey(), KEYS.read(chain.getValue()))));
    }
  }

  /** These chains, and those of some inner settings. */
  KeyChains with(Settings inner) throws FileException {
    KeyChains all = new KeyChains(inner);
    chains.forEach(all.chains::putIfAbsent);
    return all;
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

  /** The chains that a router names, apart from its instances'. */
  static Map<String, List<KeyChain.Entry>> usedBy(RouterConfig config) {
    Map<String, List<KeyChain.Entry>> used = new TreeMap<>();
    Stream.concat(
            config.authentication().values().stream(),
            config.interfaces().stream()
                .map(InterfaceConfig::authentication)
                .filter(Objects::nonNull))
        .forEach(each -> used.put(each.chain().name(), each.chain().keys()));
    config.interfaces().stream()
        .map(InterfaceConfig::bfd)
        .filter(Objects::nonNull)
        .map(BfdConfig::keys)
        .filter(Objects::nonNull)
        .forEach(chain -> used.put(chain.name(), chain.keys()));
    return used;
  }

  static Map<String, List<KeyChain.Entry>> usedBy(InstanceConfig instance) {
    Map<String, List<KeyChain.Entry>> used = usedBy(instance.settings());
    instance.byItid().values().forEach(each -> used.putAll(usedBy(each)));
    return used;
  }

  private static KeyChain anyChain() {
    return KeyChain.of("any", AuthKey.of(0, AuthKey.Algorithm.CLEARTEXT, Secrets.HIDDEN));
  }

  private static Form<Authentication> authentication() {
    var all = new Section<>("authentication", new Authentication(anyChain(), false));
    var chain =
        all.add("chain", NAME, Authentication::chain, "The chain, from `key-chains`.").required();
    var sendOnly =
        all.add(
            "send-only",
            FLAG,
            Authentication::sendOnly,
            "Signs what is sent, and does not check what is received.");
    var checkSnps =
        all.add(
            "check-snps",
            FLAG,
            Authentication::checksSnps,
            "Set it to `false` where neighbours sign LSPs and not SNPs. It is not for an interface.");
    return all.form(
            given -> new Authentication(chain.in(given), sendOnly.in(given), checkSnps.in(given)))
        .orShort(NAME, each -> new Authentication(each, false));
  }

  private static Form<KeyChain.Entry> key() {
    Form<KeyChain.Lifetime> lifetime = lifetime();
    var all = new Section<>("key", anyChain().keys().getFirst());
    var id =
        all.add(
                "id",
                checkedInteger(0, 0xFFFF),
                entry -> entry.key().id(),
                "The key's number, which only the SHA algorithms send.")
            .required();
    var algorithm =
        all.add(
                "algorithm",
                words(AuthKey.Algorithm.class),
                entry -> entry.key().algorithm(),
                "How PDUs are signed.")
            .required();
    all.add("key", TEXT, _ -> null, "The secret. Give it in only one of these three ways.");
    all.add(
        "key-file",
        TEXT.described("a path"),
        _ -> null,
        "A file that holds the secret. A relative path starts beside the configuration.");
    all.add("key-hex", HEX, _ -> null, "The secret's octets.");
    var send =
        all.add("send", lifetime, KeyChain.Entry::send, "When the key signs.").byDefault("always");
    var accept =
        all.add("accept", lifetime, KeyChain.Entry::accept, "When the key is accepted.")
            .byDefault("always");
    var plain =
        all.add(
            "plain-hmac",
            FLAG,
            entry -> entry.key().plainHmac(),
            "Prepares a long key as plain HMAC and some routers do, and not as RFC 5310 says.");
    return Secrets.guarded(
            all,
            given -> {
              int number = id.in(given);
              AuthKey.Algorithm kind = algorithm.in(given);
              Octets secret = Secrets.read(given, "key");
              if (secret == null) {
                throw given.mapping().error("give 'key', 'key-file' or 'key-hex'");
              }
              return new KeyChain.Entry(
                  new AuthKey(number, kind, secret, plain.in(given)),
                  send.in(given),
                  accept.in(given));
            })
        .writtenBy(entry -> JsonSchema.with(all.write(entry), "key", Secrets.HIDDEN))
        .constrained(
            "oneOf",
            Stream.of("key", "key-file", "key-hex")
                .map(name -> Map.of("required", List.of(name)))
                .toList());
  }

  private static Form<KeyChain.Lifetime> lifetime() {
    Form<Instant> moment =
        Form.of(
            "a time such as `2030-01-31T12:00:00Z`",
            KeyChains::instant,
            Instant::toString,
            JsonSchema.matching(
                "\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])[Tt ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,9})?)?([Zz]|[+-](0\\d|1[0-7]):[0-5]\\d)"));
    var all = new Section<>("lifetime", KeyChain.Lifetime.ALWAYS);
    var from =
        all.add("from", moment, KeyChain.Lifetime::from, "The first moment.").byDefault("no limit");
    var until =
        all.add("until", moment, KeyChain.Lifetime::until, "The moment at which the time is over.")
            .byDefault("no limit");
    return all.form(given -> new KeyChain.Lifetime(from.in(given), until.in(given)));
  }
}
