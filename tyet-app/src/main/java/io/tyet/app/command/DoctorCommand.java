package io.tyet.app.command;

import io.tyet.app.show.DoctorView;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tyet doctor}. It exits with 1 if it finds anything. */
@Command(
    name = "doctor",
    description = "Look for faults in the link-state database or in a capture.")
final class DoctorCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", hidden = true)
  private @Nullable String stray;

  @Mixin private final QueryOptions query = new QueryOptions();

  @Override
  public Integer call() throws IOException {
    if (stray != null) {
      throw new UsageException("to examine a file, write --capture " + stray);
    }
    return DoctorView.isAllClear(query.ask("doctor", new Options(), null)) ? 0 : 1;
  }
}
