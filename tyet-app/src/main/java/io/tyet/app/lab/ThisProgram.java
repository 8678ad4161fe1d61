package io.tyet.app.lab;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How to start another copy of this program. */
public final class ThisProgram {
  private ThisProgram() {}

  /** The same runtime and classes, with the launcher's settings for the virtual machine. */
  public static List<String> command(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ProcessHandle.current().info().arguments().stream()
        .flatMap(Stream::of)
        .filter(argument -> argument.startsWith("-X"))
        .forEach(command::add);
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    // The ahead-of-time cache serves only a start by -jar, as it was recorded.
    command.addAll(
        classPath.contains(File.pathSeparator)
            ? List.of(
                "--enable-native-access=ALL-UNNAMED",
                "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                classPath,
                "io.tyet.app.Main")
            : List.of("-jar", classPath));
    command.addAll(arguments);
    return command;
  }
}
