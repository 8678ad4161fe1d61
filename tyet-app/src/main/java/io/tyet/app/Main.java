package io.tyet.app;

import io.tyet.app.command.Commands;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(Commands.commandLine(arguments).execute(arguments));
  }
}
