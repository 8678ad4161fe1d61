package io.tyet.app;

import io.tyet.app.command.Commands;
import io.tyet.app.command.QuickStart;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        QuickStart.run(arguments)
            .orElseGet(() -> Commands.commandLine(arguments).execute(arguments)));
  }
}
