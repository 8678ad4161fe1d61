package io.tyet.app.command;

import static java.util.Objects.requireNonNull;

import io.tyet.app.frr.FrrImport;
import io.tyet.files.yaml.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet import-frr}. */
@Command(
    name = "import-frr",
    description = "Convert the IS-IS part of an FRR configuration. The output includes its keys.")
final class ImportFrrCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "An frr.conf or isisd.conf.")
  private @Nullable Path file;

  @Option(
      names = "--area",
      paramLabel = "TAG",
      description =
          "The 'router isis' to convert (default: the first, preferring one outside a VRF).")
  private @Nullable String area;

  @Override
  public Integer call() throws IOException {
    FrrImport result = FrrImport.of(requireNonNull(file), TextFile.bytes(file), area);
    System.out.print(
        "# Imported from FRR. Settings that its file did not have keep FRR's defaults, where Tyet's differ.\n"
            + result.yaml());
    if (!result.omissions().isEmpty()) {
      System.out.println("\n# Not carried over:");
      result.omissions().forEach(each -> System.out.println("#   " + each));
      result.omissions().forEach(each -> System.err.println("tyet: not carried over: " + each));
    }
    return 0;
  }
}
