package io.tyet.app.fuzz;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What Jazzer calls; see {@code scripts/fuzz}. */
public final class Fuzzer {
  private static final Map<String, Supplier<Target>> TARGETS =
      new TreeMap<>(
          Map.of(
              "pdu",
              PduTarget::new,
              "bgp",
              BgpTarget::new,
              "engine",
              EngineTarget::new,
              "netlink",
              NetlinkTarget::new,
              "capture",
              CaptureTarget::new,
              "config",
              ConfigTarget::new,
              "control",
              ControlTarget::new));

  private static Target target;

  private Fuzzer() {}

  static Set<String> names() {
    return TARGETS.keySet();
  }

  static Target target(String name) {
    return requireNonNull(TARGETS.get(name), "the targets are " + names()).get();
  }

  /** Takes a target's name, and the folder to put its seeds in. */
  public static void fuzzerInitialize(String[] arguments) throws Exception {
    target = target(arguments[0]);
    for (byte[] seed : target.seeds()) {
      Files.write(Path.of(arguments[1], "seed" + Arrays.hashCode(seed)), seed);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    target.take(input);
  }
}
