package io.tyet.app.frr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells out commands whose words are cut short, as FRR accepts them. */
final class Abbreviations {
  private static final String LEVEL = "level-1|level-2";
  private static final String TYPE = "level-1|level-1-2|level-2-only";
  private static final String TOPOLOGY =
      "standard|ipv4-unicast|ipv4-mgmt|ipv6-unicast|ipv4-multicast|ipv6-multicast|ipv6-mgmt|ipv6-dstsrc";
  private static final String TAIL =
      " always|metric|route-map|* metric|route-map|* metric|route-map|* metric|route-map|* *";

  /** Each form lists the choices for each word. A star is the operator's own word. */
  private static final List<String> TOP =
      List.of(
          "interface * vrf *",
          "router isis|bgp|ospf|ospf6|rip|ripng|eigrp|babel|openfabric * vrf *",
          "hostname *",
          "vrf *",
          "route-map * permit|deny *",
          "ip|ipv6 prefix-list * seq|permit|deny * permit|deny|* * ge|le|* * ge|le|* *",
          "ip|ipv6 route|forwarding",
          "ip|ipv6 protocol * route-map *",
          "line vty",
          "bfd",
          "key chain *",
          "segment-routing",
          "exit",
          "end",
          "quit");

  private static final Map<String, List<String>> SECTIONS =
      Map.of(
          "interface",
              List.of(
                  "ip|ipv6 router isis * vrf *",
                  "ip|ipv6 address *",
                  "description",
                  "link-params",
                  "shutdown",
                  "bandwidth *",
                  "isis passive|three-way-handshake",
                  "isis network point-to-point",
                  "isis circuit-type " + TYPE,
                  "isis metric|priority|hello-interval|hello-multiplier|csnp-interval|psnp-interval "
                      + LEVEL
                      + "|* "
                      + LEVEL
                      + "|*",
                  "isis hello padding during-adjacency-formation",
                  "isis password clear|md5 *",
                  "isis topology " + TOPOLOGY,
                  "isis bfd profile *",
                  "isis fast-reroute lfa|ti-lfa|remote-lfa " + LEVEL + "|node-protection"),
          "router isis",
              List.of(
                  "net *",
                  "is-type " + TYPE,
                  "metric-style narrow|wide|transition",
                  "hostname dynamic",
                  "set-overload-bit on-startup *",
                  "lsp-mtu *",
                  "purge-originator|log-adjacency-changes|advertise-passive-only|set-attached-bit",
                  "max-lsp-lifetime|lsp-refresh-interval|lsp-gen-interval|spf-interval "
                      + LEVEL
                      + "|* *",
                  "lsp-timers " + LEVEL + " gen-interval * refresh-interval * max-lifetime *",
                  "lsp-timers gen-interval * refresh-interval * max-lifetime *",
                  "spf-delay-ietf init-delay * short-delay * long-delay * holddown * time-to-learn *",
                  "area-password|domain-password clear|md5 * authenticate snp send-only|validate",
                  "attached-bit send|receive ignore",
                  "topology " + TOPOLOGY + " overload",
                  "mpls-te on|router-address",
                  "segment-routing on|global-block|prefix|node-msd|srv6",
                  "redistribute ipv4|ipv6 connected|static|kernel|bgp|ospf|ospf6|rip|ripng|eigrp|babel "
                      + LEVEL
                      + TAIL,
                  "redistribute ipv4|ipv6 table * " + LEVEL + TAIL,
                  "default-information originate ipv4|ipv6 " + LEVEL + TAIL),
          "route-map",
              List.of("match ip|ipv6 address prefix-list *", "set metric|src *", "description"));

  private Abbreviations() {}

  /**
   * The words in full, or null if they are no command that is known here. As in FRR, the open
   * section's commands are tried before those of the top level.
   */
  static @Nullable List<String> expand(List<String> words, @Nullable Line section) {
    if (words.size() > 1 && words.getFirst().equals("no")) {
      List<String> rest = expand(words.subList(1, words.size()), section);
      return rest == null ? null : Stream.concat(Stream.of("no"), rest.stream()).toList();
    }
    List<String> found =
        only(
            words,
            SECTIONS.entrySet().stream()
                .filter(each -> section != null && section.is(each.getKey()))
                .flatMap(each -> each.getValue().stream())
                .toList());
    return found != null ? found : only(words, TOP);
  }

  private static @Nullable List<String> only(List<String> words, List<String> forms) {
    List<List<String>> found =
        forms.stream()
            .map(form -> fit(words, List.of(form.split(" "))))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return found.contains(words) ? words : found.size() == 1 ? found.getFirst() : null;
  }

  /** Words past the end of the form are left as they are. */
  private static @Nullable List<String> fit(List<String> words, List<String> form) {
    List<String> full = new ArrayList<>(words);
    for (int i = 0; i < Math.min(words.size(), form.size()); i++) {
      String word = words.get(i);
      List<String> choices = List.of(form.get(i).split("\\|"));
      List<String> longer = choices.stream().filter(each -> each.startsWith(word)).toList();
      boolean isName = i > 0 && choices.contains("*") && full.get(i - 1).equals("route-map");
      if (longer.size() == 1 && !isName) {
        full.set(i, longer.getFirst());
      } else if (!choices.contains(word) && !choices.contains("*")) {
        return null;
      }
    }
    return full;
  }
}
