package io.tyet.app.simulation;

import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded topology file with areas, LANs, uneven metrics and overload. */
final class RandomTopology {
  private RandomTopology() {}

  /** With policies, some routers summarise, leak down or offer a default route. */
  static String text(int seed, boolean policies) {
    Random random = new Random(seed * 7919L);
    int size = 5 + random.nextInt(6);
    String topologies = random.nextInt(3) == 0 ? ", topologies: ipv6-unicast" : "";
    StringBuilder text = new StringBuilder("nodes:\n");
    for (int i = 0; i < size; i++) {
      String level = List.of("1", "2", "1-2", "1-2", "1-2").get(random.nextInt(5));
      String policy =
          !policies || !level.equals("1-2")
              ? ""
              : List.of(
                      "",
                      "",
                      ", leak: {down: all}",
                      ", summaries: [{prefix: 10.0.0.0/29, into: 2}]",
                      ", default-route: {when: always}")
                  .get(random.nextInt(5));
      text.append(
          "  r%d: {level: %s, area: 49.000%d, overload: %s%s%s}\n"
              .formatted(i, level, 1 + 2 * i / size, random.nextInt(8) == 0, topologies, policy));
    }
    text.append("links:\n");
    for (int i = 0; i < size * 3 / 2; i++) {
      List<String> members =
          IntStream.range(0, size)
              .mapToObj(each -> "r" + each)
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(members, random);
      boolean lan = random.nextInt(5) == 0;
      text.append(
          "  - {%s: %s, metric: %d, ends: {%s: {metric: %d}}}\n"
              .formatted(
                  lan ? "lan" : "between",
                  members.subList(0, lan ? 3 : 2),
                  1 + random.nextInt(4),
                  members.getFirst(),
                  1 + random.nextInt(9)));
    }
    return text.toString();
  }

  static Simulation simulate(String text) throws IOException {
    return new Simulation(
        TopologyFile.read(YamlFile.parse(Path.of("random.yaml"), text)),
        1,
        new Progress(System.err));
  }
}
