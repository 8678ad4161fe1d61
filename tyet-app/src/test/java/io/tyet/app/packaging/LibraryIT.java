package io.tyet.app.packaging;

import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.ThisProgram;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibraryIT extends RealNetwork {
  @Test
  void theExampleFollowsALiveTopology() throws Exception {
    build(
        "{nodes: {ear: {}, a: {}, b: {}}, links: [between: [ear, a], {between: [a, b], metric: 7}]}");
    lab.router("a").start();
    lab.router("b").start();
    List<String> command =
        new ArrayList<>(ThisProgram.command(List.of("eth1", "49.0001.0000.0000.00ff.00")));
    command.set(
        command.indexOf("io.tyet.app.Main"),
        Files.copy(
                ROOT.resolve("examples/library/src/main/java/io/tyet/examples/FollowTopology.java"),
                Files.createDirectories(lab.workspace().directory().resolve("io/tyet/examples"))
                    .resolve("FollowTopology.java"))
            .toString());

    lab.workspace().start(lab.router("ear").namespace(), lab.router("ear").log(), command);
    await(
        "the link", () -> log("ear").contains("level 2: 0000.0000.0002.00 > 0000.0000.0003.00 7"));
    sh("b", "ip link set eth1 down");
    await(
        "its loss",
        () -> log("ear").contains("level 2: 0000.0000.0002.00 > 0000.0000.0003.00 gone"));
  }
}
