package io.tyet.app.command;

import io.tyet.files.topology.Schemas;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.json.JsonMapper;

/** {@code tyet schema}. */
@Command(name = "schema", description = "Print the JSON Schema of configuration or topology files.")
final class SchemaCommand implements Callable<Integer> {
  @Parameters(paramLabel = "config|topology", description = "The kind of file.")
  private String kind = "";

  @Override
  public Integer call() throws IOException {
    if (!kind.equals("config") && !kind.equals("topology")) {
      throw new UsageException("say 'config' or 'topology'");
    }
    System.out.println(
        JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(Schemas.of(kind)));
    return 0;
  }
}
