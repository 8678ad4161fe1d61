package io.tyet.app.show;

import io.tyet.wire.SystemId;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts routers' names after their system IDs in a line of text. */
public final class NamedText {
  private static final Pattern ID =
      Pattern.compile(
          "(?<![\\w.])(\\p{XDigit}{4}\\.\\p{XDigit}{4}\\.\\p{XDigit}{4})(\\.\\p{XDigit}{2}(-\\p{XDigit}{2})?)?(?!\\.?\\w)");

  private NamedText() {}

  /** The function gives null for a router with no known name. */
  public static String of(String text, Function<SystemId, @Nullable String> names) {
    return ID.matcher(text)
        .replaceAll(id -> {
          String name = names.apply(SystemId.parse(id.group(1)));
          return Matcher.quoteReplacement(id.group() + (name == null ? "" : " (" + name + ")"));
        });
  }
}
